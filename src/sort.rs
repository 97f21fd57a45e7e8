//! Sorts by a number. Each sort with a comparison of its own would add a kilobyte to the download.

pub trait SortByNumber<T> {
    /// Rising, and stable.
    fn sort_by_number(&mut self, number: impl Fn(&T) -> f64);
}

impl<T> SortByNumber<T> for [T] {
    fn sort_by_number(&mut self, number: impl Fn(&T) -> f64) {
        // These integers have the order that `f64::total_cmp` gives.
        self.sort_by_cached_key(|item| {
            let bits = number(item).to_bits().cast_signed();
            if bits < 0 { bits ^ i64::MAX } else { bits }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_is_rising_and_stable() {
        let mut items = [(2.5, 'a'), (-1.0, 'b'), (f64::INFINITY, 'c'), (2.5, 'd'), (-7.0, 'e'), (0.0, 'f')];
        items.sort_by_number(|own| own.0);
        assert_eq!(String::from_iter(items.map(|own| own.1)), "ebfadc");
    }
}

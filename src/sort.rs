//! Sorting through one compiled routine: each instance of the standard one adds kilobytes to the download.

/// A stable sort by the first of each pair, a byte at a time. The standard sort is a slow heap sort in the web build.
pub fn by_first(pairs: &mut Vec<(u64, u64)>) {
    let differing = pairs.iter().fold(0, |bits, pair| bits | pair.0 ^ pairs[0].0);
    let mut spare = pairs.clone();
    for shift in (0..64).step_by(8).filter(|shift| (differing >> shift) as u8 != 0) {
        let digit = |pair: &(u64, u64)| usize::from((pair.0 >> shift) as u8);
        let mut starts = [0; 257];
        for pair in pairs.iter() {
            starts[digit(pair) + 1] += 1;
        }
        for next in 1..starts.len() {
            starts[next] += starts[next - 1];
        }
        for pair in pairs.iter() {
            spare[starts[digit(pair)]] = *pair;
            starts[digit(pair)] += 1;
        }
        std::mem::swap(pairs, &mut spare);
    }
}

/// A stable sort of indices by a number.
pub fn by_number(indices: &mut [u32], key: &dyn Fn(u32) -> f64) {
    // Flipping these bits makes the order of floats that of unsigned integers.
    let ordered = |number: f64| {
        let bits = (number + 0.0).to_bits();
        if bits >> 63 == 0 { bits | 1 << 63 } else { !bits }
    };
    let mut pairs = indices.iter().map(|&index| (ordered(key(index)), index.into())).collect();
    by_first(&mut pairs);
    for (index, (_, sorted)) in indices.iter_mut().zip(pairs) {
        *index = sorted as u32;
    }
}

/// The items in the stable order of a number.
pub fn sorted<T>(items: Vec<T>, key: impl Fn(&T) -> f64) -> Vec<T> {
    let mut order: Vec<u32> = (0..items.len() as u32).collect();
    by_number(&mut order, &|index| key(&items[index as usize]));
    let mut items: Vec<Option<T>> = items.into_iter().map(Some).collect();
    order.into_iter().filter_map(|index| items[index as usize].take()).collect()
}

#[cfg(test)]
mod tests {
    #[test]
    fn pairs_are_sorted_as_the_standard_library_does() {
        for (count, mask) in [(0, 0), (1, 1), (500, 0xff00f), (500, u64::MAX)] {
            let mut pairs: Vec<_> =
                (0..count).map(|n: u64| (n.wrapping_mul(0x9e37_79b9_7f4a_7c15) & mask, count - n)).collect();
            let mut expected = pairs.clone();
            expected.sort_by_key(|pair| pair.0);
            super::by_first(&mut pairs);
            assert_eq!(pairs, expected);
        }
    }
}

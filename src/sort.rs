//! Sorting through one compiled routine: each instance of the standard one adds kilobytes to the download.

/// A stable sort of indices by a number.
pub fn by_number(indices: &mut [u32], key: &dyn Fn(u32) -> f64) {
    // Flipping these bits makes the order of floats that of unsigned integers.
    let ordered = |number: f64| {
        let bits = (number + 0.0).to_bits();
        if bits >> 63 == 0 { bits | 1 << 63 } else { !bits }
    };
    let keyed = |(position, &index): (usize, &u32)| (ordered(key(index)), (position as u64) << 32 | u64::from(index));
    let mut pairs: Vec<(u64, u64)> = indices.iter().enumerate().map(keyed).collect();
    pairs.sort_unstable();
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

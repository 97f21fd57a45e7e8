//! A set of bytes that is tested with one look-up, for the loops that every byte of a record passes through.

pub struct ByteSet([bool; 256]);

impl ByteSet {
    pub const fn of(members: &[u8]) -> Self {
        let mut is_member = [false; 256];
        let mut index = 0;
        while index < members.len() {
            is_member[members[index] as usize] = true;
            index += 1;
        }
        Self(is_member)
    }

    #[inline(always)]
    pub fn has(&self, byte: u8) -> bool {
        self.0[usize::from(byte)]
    }
}

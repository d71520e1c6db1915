//! The CRC-32 of zips and links.

const POLYNOMIAL: u32 = 0xEDB8_8320;

pub fn crc32(bytes: &[u8]) -> u32 {
    running(bytes).last().unwrap_or(0)
}

/// The checksum of the first byte, of the first two, and so on.
pub fn running(bytes: &[u8]) -> impl Iterator<Item = u32> {
    let shift = |crc: u32, _| (crc >> 1) ^ ((crc & 1) * POLYNOMIAL);
    let table: [u32; 256] = std::array::from_fn(|byte| (0..8).fold(byte as u32, shift));
    bytes.iter().scan(!0, move |crc: &mut u32, &byte| {
        *crc = (*crc >> 8) ^ table[usize::from(*crc as u8 ^ byte)];
        Some(!*crc)
    })
}

#[cfg(test)]
mod tests {
    #[test]
    fn gives_the_standard_check_value() {
        assert_eq!(super::crc32(b"123456789"), 0xCBF4_3926);
    }
}

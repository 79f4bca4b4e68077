//! Encodes a byte as binary lambda calculus does: as a list of eight bits, high bit first.
//!
//! The bit 0 is `\a b. a`, which is `true` in Rust. A list is made of pairs, and ends with `\a b. b`, which
//! is `false`.

use ski_runtime::{Decode, Decoder, Encode, Encoder, Error};

pub struct Byte(pub u8);

/// The low `count` bits of a byte.
struct LowBits {
    byte: u8,
    count: u8,
}

impl Encode for Byte {
    fn encode(&self, encoder: &mut Encoder) {
        LowBits { byte: self.0, count: 8 }.encode(encoder);
    }
}

impl Encode for LowBits {
    fn encode(&self, encoder: &mut Encoder) {
        match self.count.checked_sub(1) {
            Some(count) => (self.byte >> count & 1 == 0, Self { count, ..*self }).encode(encoder),
            None => false.encode(encoder),
        }
    }
}

impl Decode for Byte {
    fn decode(decoder: &mut Decoder<'_>) -> Result<Self, Error> {
        let mut byte = 0;
        for _ in 0..8 {
            decoder.variant(&[2])?;
            byte = byte << 1 | u8::from(!decoder.field::<bool>()?);
        }
        if decoder.field()? { Err(Error::custom("the list does not end")) } else { Ok(Self(byte)) }
    }
}

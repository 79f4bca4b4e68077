#[derive(ski_macro::Encode)]
#[repr(C, packed)]
struct Unaligned {
    kind: u8,
    name: String,
    //~ E0793
}

fn main() {}

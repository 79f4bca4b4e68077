use ski_macro::ski;
use ski_runtime::{Program, SharedProgram};

fn main() {
    _ = Program::new(ski!("f")).bind("f", |text: &str| text.len());
    //~ this cannot be bound as a function
    //~ its arguments or its result do not fit
    //~ each argument must be `Decode` and own its data: write `String` for `&str`, and `Vec<T>` for `&[T]`
    _ = Program::new(ski!("f")).bind("f", |a: u8, b: u8, c: u8, d: u8, e: u8| a + b + c + d + e);
    //~ this cannot be bound as a function
    //~ for more than four arguments, take a tuple: `|(a, b, c, d, e): (u8, u8, u8, u8, u8)|`
    _ = Program::new(ski!("f")).bind("f", || std::time::Instant::now());
    //~ this cannot be bound as a function
    //~ the result must be `Encode`, or a `Result` of such a type; to bind a constant, write `|| value`
    _ = Program::new(ski!("I")).call::<u8>(5);
    //~ expected a tuple of up to twelve values, found `
    //~ not such a tuple
    //~ one value is written `(value,)`, with the comma, and none `()`
    _ = Program::new(ski!("I")).call::<u8>((std::time::Instant::now(),));
    //~ Instant` cannot be passed to a term
    _ = SharedProgram::new(ski!("f")).bind("f", |text: &str| text.len());
    //~ this cannot be bound as a function
    //~ for a `SharedProgram` the closure must be `Fn`: keep any changing state in an atomic or a `Mutex`
}

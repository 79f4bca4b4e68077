use ski_macro::ski;
use ski_runtime::ConstTerm;

const _: ConstTerm = ski!(|| x);
const _: ConstTerm = ski!(|x: u8| x);
const _: ConstTerm = ski!(|x|);
const _: ConstTerm = ski!(|f| f());
const _: ConstTerm = ski!(|f, x| f x);
const _: ConstTerm = ski!(|f, x| f(x x));
const _: ConstTerm = ski!(|x| x + 1);
const _: ConstTerm = ski!(|_| _);
const _: ConstTerm = ski!(|f| f(1.5));
const _: ConstTerm = ski!(|f| f(100000000000000000000));
const _: ConstTerm = ski!(move |x| x);
const _: ConstTerm = ski!(|x| let y = x; y);
const _: ConstTerm = ski!({ let a = x a });
const _: ConstTerm = ski!({ let a; a });
const _: ConstTerm = ski!({ let 1 = x; x });
const _: ConstTerm = ski!({ let a = x; });
const _: ConstTerm = ski!(|x| (x, x));
const _: ConstTerm = ski!(|f, l| l.map(f));
const _: ConstTerm = ski!(|f, x| f(x == x));
const _: ConstTerm = ski!(|f| f(-1));
const _: ConstTerm = ski!(|x| x[0]);

fn main() {}

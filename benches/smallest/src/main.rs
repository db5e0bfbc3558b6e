//! Says whether standard input is JSON. Without a feature, it is the size of a program that parses nothing.

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap_or_default();
    println!("{} bytes", text.len());
    #[cfg(feature = "with-chumsky")]
    println!("{}", std::hint::black_box(with_chumsky::json(&text)).is_ok());
    #[cfg(feature = "with-grmtools")]
    println!("{}", std::hint::black_box(with_grmtools::json(&text)).is_ok());
    #[cfg(feature = "with-hand")]
    println!("{}", std::hint::black_box(with_hand::json(&text)).is_ok());
    #[cfg(feature = "with-lalrpop-logos")]
    println!("{}", std::hint::black_box(with_lalrpop_logos::json(&text)).is_ok());
    #[cfg(feature = "with-pomelo")]
    println!("{}", std::hint::black_box(with_pomelo::json(&text)).is_ok());
    #[cfg(feature = "with-rightmost")]
    println!("{}", std::hint::black_box(with_rightmost::json(&text)).is_ok());
    #[cfg(feature = "with-rusty-lr")]
    println!("{}", std::hint::black_box(with_rusty_lr::json(&text)).is_ok());
    #[cfg(feature = "with-winnow")]
    println!("{}", std::hint::black_box(with_winnow::json(&text)).is_ok());
}

//! The least caller of `parse`, whose build is timed.

fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap_or_default();
    println!("{}", graphql::grammar::GraphQl.document().parse(&text).is_ok());
}

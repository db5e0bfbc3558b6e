//! A rule's type parameter is substituted only where its name means a type.

#![allow(non_snake_case, non_upper_case_globals)]

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Meters(u8);

/// Each action gets `1_u8`, in a rule whose parameter has the type `Item`.
macro_rules! cases {
    ($($name:ident: $expected:expr, { $($action:tt)* })*) => { $(
        #[test]
        fn $name() {
            rightmost::grammar! {
                struct Case;
                token ONE: u8 = "1" => |_| 1;
                rule case<item: Item>: usize { item => $($action)*; }
                pub rule start: usize { case<ONE>; }
            }
            assert_eq!(Case.start().parse("1").unwrap(), $expected);
        }
    )* };
}

struct Record {
    Item: usize,
}

impl Record {
    fn Item(&self) -> usize {
        self.Item + 1
    }
}

enum Kind {
    Item(usize),
}

mod other {
    pub type Item = u64;
}

macro_rules! size {
    ($ty:ty) => {
        size_of::<$ty>()
    };
}

macro_rules! Item {
    ($value:expr) => {
        $value + 1
    };
}

cases! {
    in_annotations_and_casts: 3, { |x: Item| { let y: &Item = &x; let z: Item = *y; (2_u32 as Item + z).into() } }
    in_paths: 256, { |x| usize::from(Item::MAX) + usize::from(<Item>::min(x, <Item as Default>::default() + 1)) }
    in_generic_arguments: 5, { |_| size_of::<(Item, [Item; size_of::<Item>() + 3])>() }
    in_a_pattern: 1, { |x| match (Some(x), 0) { (Option::<Item>::Some(y), <Item>::MIN) => y.into(), _ => 0 } }
    in_a_struct_literal: 256, { |x| Record { Item: usize::from(<Item>::MAX) + usize::from(x as Item) }.Item }
    in_a_local_macro: 1, { |_| { macro_rules! one { () => { size!(Item) }; } one!() } }
    in_a_return_type: 1, { |x| x.checked_sub(2).unwrap_or_else(|| -> Item { x.min(9) }).into() }
    after_a_block: 0, { |x| { if x > 1 { return 1; } <Item>::default().into() } }
    in_a_macro: 4, { |_| size!(Item) + size!([Item; 1]) + size!(Option<Item>) }
    in_an_inner_item: 2, { |x| { struct Wrap(Item); fn twice(x: Item) -> Item { x * 2 } twice(Wrap(x).0).into() } }
    in_a_variant: 1, { |x| { enum Local { Item(Item) } let Local::Item(y) = Local::Item(x); y.into() } }
    in_an_impl: 1, { |x| {
        struct Once(Option<Item>);
        impl Iterator for Once { type Item = Item; fn next(&mut self) -> Option<Self::Item> { self.0.take() } }
        Once(Some(x)).count()
    } }

    not_a_field_or_method: 5, { |_| { let record = Record { Item: 2 }; record.Item + record.Item() } }
    not_a_shorthand_field: 2, { |x| { let Item = usize::from(x) + 1; let Record { Item } = Record { Item }; Item } }
    not_a_parameter: 2, { |Item: Item| usize::from(Item + Item) }
    not_a_variable_in_a_macro: 2, { |Item| Item!(usize::from(Item)) }
    not_a_loop_variable: 3, { |x| { let mut sum = 0; for Item in x..3 { sum += usize::from(Item) } sum } }
    not_bound_in_an_arm: 2, { |x| match x.checked_add(1) { Some(Item) if Item > 1 => Item.into(), _ => 0 } }
    not_a_format_argument: 3, { |x| format!("{Item}{}", x, Item = 10).len() }
    not_a_constant: 9, { |x| { const Item: usize = 2; usize::from(x as Item) + (1 << Item) + [0; Item].len() * Item } }
    not_a_function: 4, { |x| { fn Item(x: Item) -> usize { usize::from(x) + 3 } Item(x) } }
    not_a_variant: 7, { |_| { let Kind::Item(n) = Kind::Item(7); n } }
    not_an_imported_variant: 7, { |_| { use Kind::*; let Item(n) = Item(7); n } }
    not_the_end_of_a_path: 8, { |_| size_of::<other::Item>() }
    not_a_label: 1, { |x| 'Item: { if x > 0 { break 'Item 1; } 0 } }
    not_an_associated_type: 1, { |x| { let all: Box<dyn Iterator<Item = Item>> = Box::new([x].into_iter()); all.count() } }
    not_an_inner_functions_own: 9, { |_| { fn size<'a, Item: 'a>() -> usize { size_of::<Item>() } size::<u64>() + size::<Item>() } }
    not_an_inner_structs_own: 5, { |_| {
        struct Wrap<Item>(Item);
        impl<Item> Wrap<Item> { fn size(&self) -> usize { size_of_val::<Item>(&self.0) } }
        Wrap(0_u32).size() + size_of::<Item>()
    } }
    not_a_local_type: 3, { |_| size_of::<Item>() + { type Item = u16; size_of::<Item>() } }
    not_an_imported_type: 9, { |_| size_of::<Item>() + { use other::Item; size_of::<Item>() } }
}

#[test]
fn a_parameter_constructs_and_matches_its_type() {
    #[derive(Debug, PartialEq)]
    struct Named<T> {
        inner: T,
    }
    rightmost::grammar! {
        struct Builders;
        token METERS: Meters = "m" => |_| Meters(1);
        token NAMED: Named<u8> = "n" => |_| Named { inner: 1 };
        token MAYBE: Option<u8> = "s" => |_| Some(1);
        rule tuple<item: T>: T { item => |T(n)| T(n + 1); }
        rule fields<item: T>: T { item => |item| T { inner: item.inner + 1 }; }
        rule variant<item: T>: T { item => |item| match item { T::Some(n) => T::Some(n + 1), T::None => item }; }
        rule variable<item: T>: T { item => |T| T; }
        pub rule all: (Meters, Named<u8>, Option<u8>, Meters) {
            tuple<METERS> fields<NAMED> variant<MAYBE> variable<METERS>;
        }
    }
    let all = Builders.all().parse("mnsm").unwrap();
    assert_eq!(all, (Meters(2), Named { inner: 2 }, Some(2), Meters(1)));
}

#[test]
fn a_rules_type_tells_a_parameter_from_other_names() {
    type Other = u16;
    rightmost::grammar! {
        struct Types;
        token ONE: u8 = "1" => |_| 1;
        token WIDE: Other = "w" => |_| 300;
        rule each<item: Item>: Box<dyn Iterator<Item = Item>> { item+ => |all| Box::new(all.into_iter()); }
        rule path<item: Item>: (other::Item, fn(Item: Item) -> Item) { item => |_| (1 << 40, |x| x); }
        // The argument's `Other` is the alias, and not this rule's parameter.
        rule pair<first: First, second: Other>: (First, Other) { first second; }
        pub rule sum: u8 { each<ONE> => |all| all.sum(); }
        pub rule wide: u64 { path<ONE> => |(wide, same)| wide + u64::from(same(1)); }
        pub rule both: (u16, u8) { pair<WIDE, ONE>; }
    }
    assert_eq!(Types.sum().parse("111").unwrap(), 3);
    assert_eq!(Types.wide().parse("1").unwrap(), (1 << 40) + 1);
    assert_eq!(Types.both().parse("w1").unwrap(), (300, 1));
}

//! Holds the stack to its safe twin, a `Vec` of an enum.

extern crate std;

use super::*;
use alloc::rc::Rc;
use alloc::string::{String, ToString};

#[derive(Clone, Debug, PartialEq)]
#[repr(align(64))]
struct Aligned([u8; 3], Rc<()>);

#[derive(Clone, Debug, PartialEq)]
enum Twin {
    Nothing(()),
    Byte(u8),
    Aligned(Aligned),
    Large(alloc::boxed::Box<([u64; 200], Rc<()>)>),
    List(Vec<String>),
}

type Types =
    ((Leaf<()>, Leaf<u8>), (Leaf<Aligned>, (Leaf<([u64; 200], Rc<()>)>, Leaf<Vec<String>>)));
type NothingPath = First<First<Here>>;
type BytePath = First<Second<Here>>;
type AlignedPath = Second<First<Here>>;
type LargePath = Second<Second<First<Here>>>;
type ListPath = Second<Second<Second<Here>>>;

fn push(stack: &mut ValueStack<Types>, value: Twin) {
    match value {
        Twin::Nothing(value) => stack.push::<NothingPath>(value),
        Twin::Byte(value) => stack.push::<BytePath>(value),
        Twin::Aligned(value) => stack.push::<AlignedPath>(value),
        Twin::Large(value) => stack.push::<LargePath>(*value),
        Twin::List(value) => stack.push::<ListPath>(value),
    }
}

fn pop_like(stack: &mut ValueStack<Types>, like: &Twin) -> Twin {
    match like {
        Twin::Nothing(()) => {
            stack.pop::<NothingPath>();
            Twin::Nothing(())
        }
        Twin::Byte(_) => Twin::Byte(stack.pop::<BytePath>()),
        Twin::Aligned(_) => Twin::Aligned(stack.pop::<AlignedPath>()),
        Twin::Large(_) => Twin::Large(stack.pop::<LargePath>().into()),
        Twin::List(_) => Twin::List(stack.pop::<ListPath>()),
    }
}

/// Tries every sequence of five operations.
#[test]
fn it_acts_as_a_vec_of_an_enum_and_drops_each_value_once() {
    const OPERATIONS: u32 = 8;
    for mut sequence in 0..OPERATIONS.pow(5) {
        let alive = Rc::new(());
        let mut stack = ValueStack::<Types>::default();
        let mut twin = Vec::new();
        for number in 0..5 {
            let pushed = match (sequence % OPERATIONS, twin.last_mut()) {
                (0, _) => Some(Twin::Nothing(())),
                (1, _) => Some(Twin::Byte(number)),
                (2, _) => Some(Twin::Aligned(Aligned([number; 3], alive.clone()))),
                (3, _) => Some(Twin::Large(([number.into(); 200], alive.clone()).into())),
                (4, _) | (_, None) => Some(Twin::List(Vec::new())),
                (5, Some(Twin::List(list))) => {
                    list.push(number.to_string());
                    stack.append::<ListPath, _>(number.to_string());
                    None
                }
                (6, Some(top)) => {
                    assert_eq!(pop_like(&mut stack, top), *top);
                    twin.pop();
                    None
                }
                _ => {
                    stack.discard();
                    twin.pop();
                    None
                }
            };
            if let Some(value) = pushed {
                twin.push(value.clone());
                push(&mut stack, value);
            }
            sequence /= OPERATIONS;
        }
        let counted = twin.iter().filter(|it| matches!(it, Twin::Aligned(_) | Twin::Large(_)));
        assert_eq!(Rc::strong_count(&alive), 1 + 2 * counted.count());
        drop((stack, twin));
        assert_eq!(Rc::strong_count(&alive), 1);
    }
}

#[test]
fn a_value_whose_drop_panics_leaks_none_below_it() {
    struct Fuse;
    impl Drop for Fuse {
        fn drop(&mut self) {
            panic!("blown");
        }
    }
    let alive = Rc::new(());
    let mut stack = ValueStack::<(Leaf<Rc<()>>, Leaf<Fuse>)>::default();
    stack.push::<First<Here>>(alive.clone());
    stack.push::<Second<Here>>(Fuse);
    assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| drop(stack))).is_err());
    assert_eq!(Rc::strong_count(&alive), 1);
}

/// A misuse aborts, so this test runs itself again for each.
#[test]
fn a_pop_of_another_type_or_of_nothing_aborts() {
    const VARIABLE: &str = "VALUE_STACK_MISUSE";
    let misuses: [fn(&mut ValueStack<Types>); 3] = [
        |stack| _ = stack.pop::<BytePath>(),
        |stack| stack.discard(),
        |stack| {
            stack.push::<BytePath>(1);
            stack.append::<ListPath, _>(String::new());
        },
    ];
    if let Ok(number) = std::env::var(VARIABLE) {
        return misuses[number.parse::<usize>().unwrap()](&mut ValueStack::default());
    }
    for number in 0..misuses.len() {
        let mut command = std::process::Command::new(std::env::current_exe().unwrap());
        command.args(["a_pop_of_another_type", "--nocapture"]).env(VARIABLE, number.to_string());
        let output = command.output().unwrap();
        assert!(!output.status.success());
        assert!(
            String::from_utf8_lossy(&output.stderr).contains("the stacks follow the automaton")
        );
    }
}

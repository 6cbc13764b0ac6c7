//! Random COBOL-85 expressions over items of every usage, against exact fractions.

use std::fmt::Write;

use num_bigint::BigInt;
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::cobol::run;

const STATEMENTS: usize = 600;
const USAGES: &[&str] = &["", "COMP", "COMP-3", "SIGN LEADING", "SIGN TRAILING SEPARATE"];

/// A numerator, and a denominator that is not zero.
type Fraction = (BigInt, BigInt);

#[derive(Debug, Clone)]
struct Item {
    digits: u32,
    places: u32,
    usage: &'static str,
    value: i64,
}

#[derive(Debug, Clone)]
enum Expression {
    Item(Item),
    Operation(Box<Expression>, char, Box<Expression>),
}

fn items() -> impl Strategy<Value = Item> {
    prop_oneof![1..=4_u32, 1..=9_u32, 1..=18_u32].prop_flat_map(|digits| {
        let most = 10_i64.pow(digits) - 1;
        let value = prop_oneof![4 => -most..=most, 1 => -9..=9_i64, 1 => Just(most), 1 => Just(-most)];
        let places = prop_oneof![Just(0), 0..=digits.min(12)];
        (places, prop::sample::select(USAGES), value).prop_map(move |(places, usage, value)| Item {
            digits,
            places,
            usage,
            value,
        })
    })
}

/// Only the last operation divides, since any other quotient has to stop somewhere.
fn expressions() -> impl Strategy<Value = Expression> {
    let operation = |operand: BoxedStrategy<Expression>, operators: &'static [char]| {
        (operand.clone(), prop::sample::select(operators), operand)
            .prop_map(|(left, operator, right)| Expression::Operation(left.into(), operator, right.into()))
    };
    let item = items().prop_map(Expression::Item).boxed();
    let operand = prop_oneof![item.clone(), operation(item.clone(), &['+', '-', '*'])].boxed();
    prop_oneof![1 => item, 8 => operation(operand, &['+', '-', '*', '/'])]
}

#[derive(Default)]
struct Data {
    entries: String,
    count: usize,
}

impl Data {
    /// Declares an item, and gives its name.
    fn declare(&mut self, &Item { digits, places, usage, value }: &Item) -> String {
        let nines = |count: u32| "9".repeat(count as usize);
        let padded = format!("{:01$}", value.abs(), places as usize + 1);
        let (whole, fraction) = padded.split_at(padded.len() - places as usize);
        let (sign, point) = (if value < 0 { '-' } else { '+' }, if places > 0 { "." } else { "" });
        self.count += 1;
        let (name, picture) =
            (format!("V{}", self.count), format!("S{}V{}", nines(digits - places), nines(places)));
        writeln!(self.entries, "01 {name} PIC {picture} {usage} VALUE {sign}{whole}{point}{fraction}.")
            .unwrap();
        name
    }

    /// The text of an expression, and its value unless it divides by zero.
    fn write(&mut self, expression: &Expression) -> (String, Option<Fraction>) {
        match expression {
            Expression::Item(item) => (self.declare(item), Some((item.value.into(), ten_to(item.places)))),
            Expression::Operation(left, operator, right) => {
                let ((left, x), (right, y)) = (self.write(left), self.write(right));
                let value = x.zip(y).map(|((a, b), (c, d))| match operator {
                    '+' => (a * &d + c * &b, b * d),
                    '-' => (a * &d - c * &b, b * d),
                    '*' => (a * c, b * d),
                    _ => (a * d, b * c),
                });
                (format!("({left} {operator} {right})"), value.filter(|(_, under)| *under != BigInt::ZERO))
            }
        }
    }
}

fn ten_to(power: u32) -> BigInt {
    BigInt::from(10).pow(power)
}

/// The digits that a receiver gets, unless that is a size error.
fn stored((over, under): Fraction, receiver: &Item, rounded: bool) -> Option<i64> {
    let tenths = i128::try_from(over * ten_to(receiver.places + 1) / under).ok()?;
    let digits = tenths.checked_add(if rounded { 5 * tenths.signum() } else { 0 })? / 10;
    (digits.abs() < 10_i128.pow(receiver.digits)).then_some(digits as i64)
}

#[test]
fn results_and_size_errors_are_exact() {
    let (mut runner, statement) = (TestRunner::deterministic(), (expressions(), items(), any::<bool>()));
    let (mut data, mut statements, mut expected) = (Data::default(), Vec::new(), Vec::new());
    for _ in 0..STATEMENTS {
        let (expression, receiver, rounded) = statement.new_tree(&mut runner).unwrap().current();
        let ((text, value), name) = (data.write(&expression), data.declare(&receiver));
        let (option, factor) = (if rounded { "ROUNDED" } else { "" }, ten_to(receiver.places));
        statements.push(format!(
            "MOVE SPACES TO FLAG. COMPUTE {name} {option} = {text} ON SIZE ERROR MOVE 'SIZE' TO FLAG.\n\
             MULTIPLY {name} BY {factor} GIVING SHOWN. DISPLAY SHOWN FLAG.\n"
        ));
        let result = value.and_then(|value| stored(value, &receiver, rounded));
        expected.push(result.map_or(format!("{}SIZE", receiver.value), |digits| digits.to_string()));
    }
    let run =
        run(&(data.entries.clone() + "01 FLAG PIC X(4). 01 SHOWN PIC -(18)9."), &statements.concat(), &[])
            .exits(0);
    assert_eq!(run.stdout.split_whitespace().count(), STATEMENTS);
    for ((printed, expected), statement) in run.stdout.split_whitespace().zip(expected).zip(statements) {
        assert_eq!(printed, expected, "{statement}{}", data.entries);
    }
}

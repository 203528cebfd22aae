//! The Rust API of the release. A change that breaks it makes this file fail to compile, so a line
//! here is never changed or taken out.

#![allow(clippy::type_complexity, clippy::needless_borrows_for_generic_args)]

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::io::{self, Write};
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;
use std::time::Duration;

use crosscode::*;
use serde::Serialize;

fn is<T>(_: T) {}

macro_rules! implement {
    ([$($type:ty),*]: $($bounds:tt)*) => {{
        fn check<T: Send + Sync + Unpin + $($bounds)*>() {}
        $(check::<$type>();)*
    }};
}

/// The functions.
const _: fn() = || {
    let _: fn(Algorithm) -> u32 = Algorithm::number;
    let _: fn(usize, Option<Modulus>, &BigUint) -> Result<Best> = Best::new;
    let _: fn(&Best) -> &str = Best::construction;
    let _: fn(&Best) -> u64 = Best::redundancy;
    let _: fn(&Best) -> u64 = Best::gap;
    let _: fn(&Best) -> bool = Best::is_checked;
    let _: fn(&Best) -> u64 = Best::least_exponent;
    let _: fn(&Best) -> usize = Best::rows;
    let _: fn(&Best, Modulus) -> Result<Matrix> = Best::parity_check;
    let _: fn(&Best) -> Result<SymbolicMatrix> = Best::in_m;
    let _: fn(&Best) -> Expr = Best::log2_size;
    let _: fn(&Best, Modulus) -> Result<Vec<u32>> = Best::group_type;
    let _: fn(usize, Modulus, &BigUint) -> Result<Bounds> = Bounds::new;
    let _: fn(&Code, &BigUint) -> Result<Option<Collision>> = Code::collision;
    let _: fn(&Code) -> Result<(BigUint, Collision)> = Code::largest_magnitude;
    let _: fn(Matrix, Role) -> Code = Code::new;
    let _: fn(&Code) -> Modulus = Code::modulus;
    let _: fn(&Code) -> usize = Code::length;
    let _: fn(&Code) -> Code = Code::dual;
    let _: fn(&Code) -> Result<Matrix> = Code::generator;
    let _: fn(&Code) -> Result<Matrix> = Code::parity_check;
    let _: fn(&Code) -> Result<Matrix> = Code::basis;
    let _: fn(&Code) -> Vec<u32> = Code::group_type;
    let _: fn(&Code) -> u64 = Code::log2_size;
    let _: fn(&Code) -> Result<Weights> = Code::weights;
    let _: fn(Construction, &BigUint) -> Result<SymbolicMatrix> = Construction::in_m;
    let _: fn(Construction, Modulus, &BigUint) -> Result<Matrix> = Construction::parity_check;
    let _: for<'a> fn(&'a Counterexample, &str) -> Option<&'a BigInt> = Counterexample::value;
    let _: fn(&Decoded<'static, u64>) -> CrossError = Decoded::<'static, u64>::error;
    let _: fn(&Code, &BigUint) -> Result<Decoder<u64>> = Decoder::<u64>::new;
    let _: for<'a> fn(&'a mut Decoder<u64>, &[u64]) -> Result<Option<Decoded<'a, u64>>> =
        Decoder::<u64>::decode;
    let _: fn(&Code) -> Result<Encoder<u64>> = Encoder::<u64>::new;
    let _: for<'a> fn(&'a mut Encoder<u64>, &[u64]) -> Result<&'a [u64]> = Encoder::<u64>::encode;
    let _: fn(&Error) -> ErrorKind = Error::kind;
    let _: fn(&Error) -> Option<Range<usize>> = Error::span;
    let _: fn(&Exponents, u32) -> bool = Exponents::contains;
    let _: fn(&Expr, &Parameters) -> Result<BigInt> = Expr::evaluate;
    let _: fn(&Family, Role) -> Result<Formulas> = Family::formulas;
    let _: fn(&SymbolicMatrix, Option<&BigUint>) -> Result<Family> = Family::new;
    let _: fn(&Family) -> Result<Exponents> = Family::corrects_for;
    let _: fn(&Family, &BigUint) -> Result<Matrix> = Family::stand_in;
    let _: fn(&Family, &CrossError) -> Vec<Expr> = Family::syndrome;
    let _: fn(&Family) -> Result<(BigUint, Collision, u32)> = Family::largest_magnitude;
    let _: fn(&Found) -> bool = Found::is_optimal;
    let _: fn(&Instance, &mut dyn Write, Option<usize>, &str) -> io::Result<()> =
        Instance::write_lp;
    let _: fn(&Instance) -> &Question = Instance::question;
    let _: fn(&Instance) -> Result<usize> = Instance::improvement;
    let _: fn(&Instance, &str) -> Result<Reading> = Instance::read_solution;
    let _: fn() -> &'static [LongestCode] = LongestCode::table;
    let _: fn(&LongestCode) -> usize = LongestCode::length;
    let _: fn(&LongestCode) -> &[u32] = LongestCode::group_type;
    let _: fn(&LongestCode) -> Result<Matrix> = LongestCode::parity_check;
    let _: fn(&Matrix, Form) -> Result<Matrix> = Matrix::normal_form;
    let _: fn(&Matrix, Form) -> Result<Transformed> = Matrix::transformed;
    let _: fn(&Matrix) -> Result<Matrix> = Matrix::kernel;
    let _: fn(&Matrix, &Matrix) -> Result<Solution> = Matrix::solve;
    let _: fn(&Matrix) -> Modulus = Matrix::modulus;
    let _: fn(&Matrix) -> usize = Matrix::rows;
    let _: fn(&Matrix) -> usize = Matrix::columns;
    let _: fn(&Matrix, usize, usize) -> BigUint = Matrix::entry;
    let _: fn(&Matrix) -> Vec<Vec<BigUint>> = Matrix::to_rows;
    let _: fn(&Matrix) -> Matrix = Matrix::transpose;
    let _: fn(&Matrix, &Matrix) -> Result<Matrix> = Matrix::product;
    let _: u32 = Modulus::MAX_EXPONENT;
    let _: fn(&BigInt) -> Result<Modulus> = Modulus::from_order;
    let _: fn(Modulus) -> u32 = Modulus::exponent;
    let _: fn(Modulus) -> BigUint = Modulus::order;
    let _: fn(Modulus, BigUint) -> String = Modulus::brief;
    let _: fn(Notation, &mut dyn Write, &str, &Table) -> io::Result<()> = Notation::write_table;
    let _: fn(Notation, &mut dyn Write, &str, &Matrix) -> io::Result<()> = Notation::write_matrix;
    let _: fn(Notation, &mut dyn Write, &str, &SymbolicMatrix) -> io::Result<()> =
        Notation::write_symbolic;
    let _: fn(Algorithm, Version, &Matrix, &BigUint) -> Result<PaperDecoder> = PaperDecoder::new;
    let _: fn(&PaperDecoder, &[BigUint]) -> Result<Trace> = PaperDecoder::decode;
    let _: fn(&str) -> Result<PaperItem> = PaperItem::compute;
    let _: fn(&PaperItem) -> bool = PaperItem::agrees;
    let _: fn() -> Parameters = Parameters::new;
    let _: fn(&Plot, &mut dyn Write) -> io::Result<()> = Plot::write_svg;
    let _: fn(&Code, &BigUint, Window) -> Result<Plot> = Plot::of_code;
    let _: fn(&WordList, &BigUint, Window) -> Result<Plot> = Plot::of_words;
    let _: fn() -> Progress = Progress::new;
    let _: fn(&Progress) -> (String, f64) = Progress::stage;
    let _: fn(&Progress) = Progress::interrupt;
    let _: fn(Role) -> Role = Role::other;
    let _: fn(&Search) -> Result<Instance> = Search::instance;
    let _: Duration = Search::DEFAULT_TIME_LIMIT;
    let _: fn(Question, Modulus, &BigUint) -> Result<Search> = Search::new;
    let _: fn(Search, Duration) -> Search = Search::with_time_limit;
    let _: fn(Search) -> Search = Search::without_table;
    let _: fn(&Search) -> Result<Found> = Search::run;
    let _: fn(&Statement) -> &str = Statement::title;
    let _: fn(&Statement) -> Option<(usize, String)> = Statement::shape;
    let _: fn(&Statement) -> (Vec<String>, usize) = Statement::hypotheses;
    let _: fn(&Statement, Option<&str>) -> Verdict = Statement::verify;
    let _: fn(&Statement, &str) -> Result<String> = Statement::to_coq;
    let _: fn(&Statement, &[(&str, BigInt)]) -> Result<String> = Statement::to_smtlib;
    let _: fn(&Statement, Duration) -> Result<Attempt> = Statement::prove;
    let _: fn(&SymbolicMatrix) -> usize = SymbolicMatrix::rows;
    let _: fn(&SymbolicMatrix) -> usize = SymbolicMatrix::columns;
    let _: fn(&SymbolicMatrix, usize, usize) -> Expr = SymbolicMatrix::entry;
    let _: fn(&SymbolicMatrix, Modulus, Option<&BigUint>) -> Result<Matrix> =
        SymbolicMatrix::evaluate;
    let _: fn(Theorem) -> u32 = Theorem::number;
    let _: fn(Theorem, &Matrix, &BigUint) -> Result<Vec<Condition<Option<Violation>>>> =
        Theorem::conditions;
    let _: fn(Theorem, &Family) -> Result<Vec<Condition<Exponents>>> = Theorem::conditions_for;
    let _: fn(&Verdict) -> &'static str = Verdict::word;
    let _: fn(&Verdict) -> Option<String> = Verdict::detail;
    let _: fn(Modulus, usize) -> Window = Window::new;
    let _: fn(Matrix) -> WordList = WordList::new;
    let _: fn(&WordList) -> &Matrix = WordList::words;
    let _: fn(&WordList, &BigUint) -> Result<Option<Overlap>> = WordList::overlap;
    let _: fn(&WordList) -> Result<(BigUint, Option<Overlap>)> = WordList::largest_magnitude;
    let _: fn(&BigInt) -> String = brief;
    let _: fn(usize, Modulus, &BigUint) -> Result<BigUint> = cross_sphere_volume;
    let _: fn(&[u8]) -> Result<String> = decode_text;
    let _: fn(usize, Modulus, &BigUint) -> Result<BigUint> = lee_sphere_volume;
    let _: fn(&str, Role) -> Result<Input> = read_matrix;
    let _: fn(&str) -> Vec<BuiltInTheorem> = theorems;
};

/// The fields.
const _: fn() = || {
    let _ = |Attempt { verdict, certificate, .. }: Attempt| -> (Verdict, Option<String>) {
        (verdict, certificate)
    };
    let _ = |Bounds {
                 lee,
                 cross,
                 lee_linear,
                 cross_linear,
                 square,
                 square_linear,
                 pair_linear,
                 order_linear,
                 ..
             }: Bounds|
     -> (
        BigUint,
        BigUint,
        BigUint,
        BigUint,
        Option<BigUint>,
        Option<BigUint>,
        Option<BigUint>,
        BigUint,
    ) {
        (lee, cross, lee_linear, cross_linear, square, square_linear, pair_linear, order_linear)
    };
    let _ = |BuiltInTheorem { name, title, verdict, .. }: BuiltInTheorem| -> (&'static str, String, Verdict,) { (name, title, verdict,) };
    let _ = |Claim { subject, printed, computed, agrees, range, .. }: Claim| -> (String, String, String, bool, Option<String>,) { (subject, printed, computed, agrees, range,) };
    let _ = |Collision { errors, syndrome, .. }: Collision| -> ([CrossError; 2], Vec<BigUint>) {
        (errors, syndrome)
    };
    let _ = |Condition { name, statement, is_repaired, verdict, .. }: Condition<bool>| -> (&'static str, String, bool, bool,) { (name, statement, is_repaired, verdict,) };
    let _ =
        |CrossError { coordinate, value }: CrossError| -> (usize, BigInt) { (coordinate, value) };
    let _ = |Decoded { codeword, message, .. }: Decoded<'static, u64>| -> (&[u64], &[u64]) {
        (codeword, message)
    };
    let _ = |Exponents { values, from, first_failure, .. }: Exponents| -> (Vec<u32>, Option<u32>, Option<u32>,) { (values, from, first_failure,) };
    let _ = |Formulas { generator, parity_check, log2_size, from, .. }: Formulas| -> (SymbolicMatrix, SymbolicMatrix, Expr, u64,) { (generator, parity_check, log2_size, from,) };
    let _ = |Found { matrix, value, upper_bound, is_checked, is_out_of_reach, .. }: Found| -> (Matrix, u64, u64, bool, bool,) { (matrix, value, upper_bound, is_checked, is_out_of_reach,) };
    let _ = |Input { matrix, modulus, t, name, .. }: Input| -> (SymbolicMatrix, Option<Modulus>, Option<BigUint>, Option<String>,) { (matrix, modulus, t, name,) };
    let _ =
        |LongestCode { t, redundancy, m, upper_bound, .. }: LongestCode| -> (u32, u32, u32, usize) {
            (t, redundancy, m, upper_bound)
        };
    let _ = |Overlap { words, errors, .. }: Overlap| -> ([usize; 2], [CrossError; 2]) {
        (words, errors)
    };
    let _ = |PaperItem { id, title, claims, theorems, .. }: PaperItem| -> (&'static str, &'static str, Vec<Claim>, Vec<BuiltInTheorem>,) { (id, title, claims, theorems,) };
    let _ = |Solution { particular, kernel, .. }: Solution| -> (Option<Matrix>, Matrix) {
        (particular, kernel)
    };
    let _ = |Trace { syndrome, steps, result, .. }: Trace| -> (Vec<BigUint>, Vec<String>, Option<(Vec<BigUint>, CrossError)>,) { (syndrome, steps, result,) };
    let _ =
        |Transformed { form, left, right, .. }: Transformed| -> (Matrix, Matrix, Option<Matrix>) {
            (form, left, right)
        };
    let _ = |Weights { min_lee, min_hamming, lee_distribution, hamming_distribution, .. }: Weights| -> (Option<BigUint>, Option<BigUint>, Option<Distribution>, Option<Distribution>,) { (min_lee, min_hamming, lee_distribution, hamming_distribution,) };
    let _ = |Window { coordinates, corner, side, .. }: Window| -> ([usize; 2], [BigInt; 2], usize) {
        (coordinates, corner, side)
    };
};

/// The variants.
const _: fn() = || {
    let _ = |any: Algorithm| match any {
        Algorithm::One => {}
        Algorithm::Two => {}
        Algorithm::Three => {}
        _ => {}
    };
    let _ = |any: Construction| match any {
        Construction::Corollary9 => {}
        Construction::Theorem14 => {}
        Construction::Corollary17 => {}
        _ => {}
    };
    let _ = |any: ErrorKind| match any {
        ErrorKind::Invalid => {}
        ErrorKind::Limit => {}
        ErrorKind::Undecided => {}
        _ => {}
    };
    let _ = |any: Form| match any {
        Form::Howell => {}
        Form::Hermite => {}
        Form::Smith => {}
        _ => {}
    };
    let _ = |any: Notation| match any {
        Notation::Text => {}
        Notation::Latex => {}
        Notation::Gp => {}
        Notation::Sage => {}
        Notation::Magma => {}
        Notation::Gap => {}
        Notation::Numpy => {}
        Notation::Csv => {}
        _ => {}
    };
    let _ = |any: Question| match any {
        Question::Length(value) => is::<usize>(value),
        Question::Redundancy(value) => is::<u32>(value),
        Question::Group(value) => is::<Vec<u32>>(value),
        Question::Nonlinear(value) => is::<usize>(value),
        _ => {}
    };
    let _ = |any: Reading| match any {
        Reading::Code(value) => is::<Found>(value),
        Reading::Wrong(value) => is::<String>(value),
    };
    let _ = |any: Role| match any {
        Role::ParityCheck => {}
        Role::Generator => {}
    };
    let _ = |any: Theorem| match any {
        Theorem::Eight => {}
        Theorem::Sixteen => {}
        _ => {}
    };
    let _ = |any: Verdict| match any {
        Verdict::Proved => {}
        Verdict::Refuted(value) => is::<Counterexample>(value),
        Verdict::Checked(value) => is::<String>(value),
        Verdict::Unknown(value) => is::<String>(value),
        Verdict::Rejected(value) => is::<String>(value),
        _ => {}
    };
    let _ = |any: Version| match any {
        Version::Printed => {}
        Version::Repaired => {}
    };
    let _ = |any: Violation| match any {
        Violation::Entry { column, log2_order } => is::<(usize, u32)>((column, log2_order)),
        Violation::Relation { columns, coefficients, level } => {
            is::<([usize; 2], [BigInt; 2], u32)>((columns, coefficients, level))
        }
        _ => {}
    };
};

/// The traits.
const _: fn() = || {
    implement!([Algorithm, ErrorKind, Form, Notation, Role, Theorem, Version]: Clone + Copy + Debug + Eq + PartialEq + RefUnwindSafe + UnwindSafe);
    implement!([Attempt, Best, BuiltInTheorem, Condition<bool>, Decoder<u64>, Encoder<u64>, Family, Formulas, Input, Instance, PaperItem, Search, Window]: Clone + Debug + RefUnwindSafe + UnwindSafe);
    implement!([Bounds, Claim, Collision, Decoded<'static, u64>, Overlap, Question, Table, Trace, Weights]: Clone + Debug + Eq + PartialEq + RefUnwindSafe + UnwindSafe);
    implement!([Code, Found, PaperDecoder, Reading, Solution, Transformed, WordList]: Clone + Debug);
    implement!([Construction]: Clone + Copy + Debug + Display + Eq + PartialEq + RefUnwindSafe + UnwindSafe);
    implement!([Counterexample]: Clone + Debug + Display + PartialEq + RefUnwindSafe + Serialize + UnwindSafe);
    implement!([CrossError, Exponents, LongestCode, Violation]: Clone + Debug + Display + Eq + PartialEq + RefUnwindSafe + UnwindSafe);
    implement!([Error]: Clone + Debug + Display + Eq + PartialEq + RefUnwindSafe + UnwindSafe + std::error::Error);
    implement!([Expr]: Clone + Debug + Display + From<BigInt> + FromStr + RefUnwindSafe + UnwindSafe);
    implement!([Matrix]: Clone + Debug + Eq + PartialEq + Serialize);
    implement!([Modulus]: Clone + Copy + Debug + Display + Eq + Hash + PartialEq + RefUnwindSafe + UnwindSafe);
    implement!([Parameters, Progress]: Clone + Debug + Default + RefUnwindSafe + UnwindSafe);
    implement!([Plot]: Clone + Debug + Display + RefUnwindSafe + UnwindSafe);
    implement!([Statement]: Clone + Debug + FromStr + RefUnwindSafe + UnwindSafe);
    implement!([SymbolicMatrix]: Clone + Debug + RefUnwindSafe + Serialize + UnwindSafe);
    implement!([Verdict]: Clone + Debug + PartialEq + RefUnwindSafe + UnwindSafe);
};

/// The generic functions, the aliases and the re-exports.
const _: fn(&Instance, Modulus) -> Result<()> = |instance, ring| {
    let _: fn(Distribution) -> Vec<(num_bigint::BigUint, BigUint)> = |all| all;
    let _: fn(Result<BigInt, u8>) -> std::result::Result<num_bigint::BigInt, u8> = |any| any;
    let _: io::Result<()> = instance.cnf(1usize, "")?(&mut io::sink());
    let _: Vec<LongestCode> = LongestCode::recompute().collect();
    let _: Vec<&'static str> = PaperItem::ids().collect();
    let _: Matrix = Matrix::from_rows(ring, [[1i8]])?;
    let _: Matrix = Matrix::from_rows(ring, &[vec![BigUint::ZERO]])?;
    let _: Matrix = Matrix::from_fn(ring, 1usize, 1usize, |i: usize, j: usize| i + j)?;
    let _: [Modulus; 3] = [Modulus::new(1)?, Modulus::new(1u64)?, Modulus::new(BigUint::ZERO)?];
    let _: Parameters = Parameters::new().with_m(1u8).with_t(BigUint::ZERO);
    let _: u8 = Progress::new().watch(|| 1);
    Table::new(["name"]).push([1]);
    let _: Option<BigUint> = cross_distance(ring, &[1], &[1]);
    let _: BigUint = lee_distance(ring, &[BigInt::ZERO], &[]);
    fn symbol<T: Symbol>(code: &Code) -> Result<Encoder<T>> {
        Encoder::new(code)
    }
    let _ = (symbol::<u64>, symbol::<BigUint>);
    Ok(())
};

//! One suite for every representation, against plain integer arithmetic.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;

use super::{Big, Modulus, Ring, from_decimal, to_signed_decimal, with_ring};

fn samples(m: u32) -> Vec<BigInt> {
    let mut random = fastrand::Rng::with_seed(m.into());
    let mut values: Vec<BigInt> = (-3..=3).map(BigInt::from).collect();
    for _ in 0..8 {
        let digits = (0..m / 32 + 2).map(|_| random.u32(..)).collect();
        let dense = BigInt::from(BigUint::new(digits));
        values.push(&dense << random.u32(0..m));
        values.push(BigInt::from(random.i8(..)) << random.u32(0..m));
        values.push(-dense);
    }
    values
}

fn agrees_with_integers<R: Ring>(ring: &R) {
    let m = ring.exponent();
    let q = BigInt::from(1) << m;
    let same = |element: R::Element, value: BigInt| {
        assert_eq!(BigInt::from(ring.lift(&element)), value.mod_floor(&q), "m = {m}");
        assert_eq!(element, ring.integer(&value));
    };
    same(ring.small(u64::MAX), u64::MAX.into());
    for x in samples(m) {
        let (a, residue) = (ring.integer(&x), x.mod_floor(&q));
        let valuation = residue.trailing_zeros().map_or(m, |zeros| zeros as u32);
        assert_eq!(ring.valuation(&a), valuation);
        assert_eq!(ring.is_zero(&a), valuation == m);
        assert_eq!(ring.lift_small(&a), u64::try_from(&residue).ok());
        assert_eq!(BigInt::from(ring.low_word(&a)), &residue & BigInt::from(u64::MAX));
        same(ring.negate(&a), -&x);
        for shift in [0, 1, m / 2, m - 1, m] {
            same(ring.shift_left(&a, shift), &x << shift);
            same(ring.shift_right(&a, shift), &residue >> shift);
        }
        if valuation < m {
            let unit = BigInt::from(ring.lift(&ring.normalizing_unit(&a)));
            assert!(unit.is_odd());
            same(ring.power_of_two(valuation), unit * &x);
        }
        for y in samples(m) {
            let b = ring.integer(&y);
            same(ring.add(&a, &b), &x + &y);
            same(ring.subtract(&a, &b), &x - &y);
            same(ring.multiply(&a, &b), &x * &y);
            let (mut row, other) = ([a.clone(), b.clone()], [b.clone(), b.clone()]);
            same(ring.dot(&row, &other), (&x + &y) * &y);
            ring.subtract_multiple(&mut row, &a, &other);
            ring.scale(&mut row, &b);
            same(row[1].clone(), (&y - &x * &y) * &y);
        }
    }
}

#[test]
fn every_representation_is_the_integers_modulo_two_to_the_m() {
    for m in [1, 2, 3, 4, 8, 9, 16, 17, 32, 33, 63, 64, 65, 128, 129, 256, 257, 512, 513, 1000] {
        let modulus = Modulus::new(m).unwrap();
        with_ring!(modulus, ring => agrees_with_integers(&ring));
        agrees_with_integers(&Big::new(modulus));
    }
}

#[test]
fn short_products_and_inverses_of_huge_numbers_are_exact() {
    for m in [24_576, 24_577, 100_003, 270_001] {
        let (ring, values) = (Big::new(Modulus::new(m).unwrap()), samples(m));
        for (x, y) in values.iter().zip(values.iter().rev()).chain(values.iter().zip(&values)) {
            let a = ring.integer(x);
            assert_eq!(ring.multiply(&a, &ring.integer(y)), ring.integer(&(x * y)), "m = {m}");
            if !ring.is_zero(&a) {
                let normalized = ring.natural(&(ring.normalizing_unit(&a) * &a));
                assert_eq!(normalized, ring.power_of_two(ring.valuation(&a)), "m = {m}");
            }
        }
    }
}

#[test]
fn decimal_digits_are_those_of_num_bigint() {
    for digits in [1, 1197, 1198, 1199, 1200, 1201, 2400, 2401, 4799, 30_011] {
        let round = BigInt::from(10).pow(digits);
        let with_gap = &round + BigInt::from(7).pow(digits / 3);
        for value in samples(digits * 10 / 3).into_iter().chain([&round - 1, -&round, with_gap]) {
            assert_eq!(to_signed_decimal(&value), value.to_string());
            assert_eq!(from_decimal(&format!("00{}", value.magnitude())), *value.magnitude());
        }
    }
}

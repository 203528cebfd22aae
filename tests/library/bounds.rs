use crosscode::{
    BigUint, Bounds, Code, Construction, Role, cross_distance, cross_sphere_volume, lee_distance,
    lee_sphere_volume,
};
use itertools::iproduct;
use num_integer::binomial;

use crate::support::*;

#[test]
fn volumes_and_bounds_count_the_words_of_a_sphere() {
    for (m, n, t) in iproduct!(2..=4, 1..=3, 1..8).filter(|(m, _, t)| 2 * t < 1 << m) {
        let (q, centre) = (1 << m, vec![1; n]);
        let (mut lee, mut cross) = (0, 0);
        for word in all_words(m, n) {
            let weight: i64 =
                word.iter().map(|x| (x - 1).rem_euclid(q).min((1 - x).rem_euclid(q))).sum();
            let is_single = word.iter().filter(|&&x| x != 1).count() <= 1;
            assert_eq!(lee_distance(modulus(m), &word, &centre), natural(weight));
            assert_eq!(
                cross_distance(modulus(m), &word, &centre),
                is_single.then(|| natural(weight))
            );
            lee += i64::from(weight <= t);
            cross += i64::from(weight <= t && is_single);
        }
        assert_eq!(lee_sphere_volume(n, modulus(m), &natural(t)), Ok(natural(lee)));
        assert_eq!(cross_sphere_volume(n, modulus(m), &natural(t)), Ok(natural(cross)));
        let (bounds, space) = (Bounds::new(n, modulus(m), &natural(t)).unwrap(), q.pow(n as u32));
        for (volume, bound, linear) in
            [(lee, bounds.lee, bounds.lee_linear), (cross, bounds.cross, bounds.cross_linear)]
        {
            assert_eq!(bound, natural(space / volume));
            assert!(linear.count_ones() == 1 && linear <= bound && bound < linear * 2u8);
        }
    }
}

#[test]
fn the_lee_volume_is_exact_for_a_huge_t() {
    let t = (BigUint::from(1u8) << 200u8) + 12345u16;
    let sum: BigUint = (0..=37u8)
        .map(|i| (binomial(BigUint::from(37u8), i.into()) * binomial(t.clone(), i.into())) << i)
        .sum();
    assert_eq!(lee_sphere_volume(37, modulus(300), &t), Ok(sum));
}

#[test]
fn constructions_correct_t_wherever_they_are_defined() {
    use Construction::*;
    for (construction, t, m) in iproduct!([Corollary9, Theorem14, Corollary17], 1..=20i64, 1..=9) {
        let k = t.ilog2();
        let is_valid = if construction == Theorem14 {
            (2..=3).contains(&t) && i64::from(m) >= 2 * t
        } else {
            m >= k + 2
        };
        let h = construction.parity_check(modulus(m), &natural(t));
        assert_eq!(h.is_ok(), is_valid);
        let Ok(h) = h else { continue };
        assert!(corrects_by_enumeration(&h, t));
        assert_eq!(construction.in_m(&natural(t)).unwrap().evaluate(modulus(m), None).unwrap(), h);
        let redundancy = match construction {
            Corollary9 => 2 * k + 3,
            Theorem14 => 2 * t as u32,
            _ => 2 * k + 4,
        };
        let n = h.columns() as u32;
        assert_eq!(Code::new(h, Role::ParityCheck).log2_size(), u64::from(n * m - redundancy));
    }
}

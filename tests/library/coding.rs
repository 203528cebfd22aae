use crosscode::{
    Algorithm, AlgorithmVersion, BigInt, BigUint, Code, Construction, CrossError, Decoder, Encoder,
    Matrix, PaperDecoder, Role,
};
use fastrand::Rng;
use itertools::{Itertools, iproduct};
use num_integer::Integer;

use crate::support::*;

const CONSTRUCTIONS: [Construction; 3] =
    [Construction::Corollary9, Construction::Theorem14, Construction::Corollary17];

/// Every word is held against the list of all codewords plus all errors.
#[test]
fn a_word_decodes_exactly_when_it_lies_in_a_cross() {
    let mut random = Rng::with_seed(40);
    let mut matrices = iproduct!(CONSTRUCTIONS, 1..=7, 2..=4)
        .filter_map(|(construction, t, m)| {
            Some((construction.parity_check(modulus(m), &natural(t)).ok()?, t))
        })
        .collect_vec();
    let candidates = std::iter::repeat_with(|| (random_matrix(&mut random, 4, 3, 3), 2));
    matrices.extend(candidates.filter(|(h, t)| corrects_by_enumeration(h, *t)).take(20));
    for (h, t) in matrices {
        let (m, n, code) =
            (h.modulus().exponent(), h.columns(), Code::new(h.clone(), Role::ParityCheck));
        let crosses: std::collections::HashMap<Word, (Word, Word)> =
            iproduct!(kernel_by_enumeration(&h), cross_errors(n, t))
                .map(|(c, e)| {
                    (c.iter().zip(&e).map(|(c, e)| (c + e).rem_euclid(1 << m)).collect(), (c, e))
                })
                .collect();
        let (mut encoder, mut decoder) =
            (Encoder::<u64>::new(&code).unwrap(), Decoder::<u64>::new(&code, &natural(t)).unwrap());
        for word in all_words(m, n) {
            let found = decoder
                .decode(&word.iter().map(|&x| x as u64 + (5 << m)).collect_vec())
                .unwrap()
                .map(|decoded| {
                    assert_eq!(encoder.encode(decoded.message).unwrap(), decoded.codeword);
                    let mut error = vec![0; n];
                    error[decoded.error().coordinate] =
                        i64::try_from(decoded.error().value).unwrap();
                    (decoded.codeword.iter().map(|&x| x as i64).collect(), error)
                });
            assert_eq!(found.as_ref(), crosses.get(&word), "{h:?} {word:?}");
        }
    }
}

/// Small t goes by table and large t by congruences.
#[test]
fn messages_survive_every_error_at_any_size() {
    let mut random = Rng::with_seed(41);
    let magnitudes =
        [natural(2), natural(3), natural(12), natural(1 << 40), (natural(1) << 300u16) - 1u8];
    for (construction, t, m) in iproduct!(CONSTRUCTIONS, &magnitudes, [8, 63, 64, 65, 1000]) {
        let Ok(h) = construction.parity_check(modulus(m), t) else { continue };
        let (code, q, t) = (
            Code::new(h.clone(), Role::ParityCheck),
            BigInt::from(1) << m,
            BigInt::from(t.clone()),
        );
        let (mut encoder, mut decoder) =
            (Encoder::new(&code).unwrap(), Decoder::new(&code, t.magnitude()).unwrap());
        let mut narrow = Decoder::<u64>::new(&code, t.magnitude()).ok();
        assert_eq!(narrow.is_some(), m <= 64);
        let large = [t.clone(), -&t, BigInt::from(random_bits(&mut random, m)) % &t];
        let values = (-12..=12)
            .map(BigInt::from)
            .filter(|value| value.magnitude() <= t.magnitude())
            .chain(large);
        for (value, coordinate) in values.cartesian_product(0..h.columns()) {
            let message =
                code.group_type().iter().map(|&e| random_bits(&mut random, e)).collect_vec();
            let codeword: Vec<BigUint> = encoder.encode(&message).unwrap().to_vec();
            let row = Matrix::from_rows(modulus(m), [&message]).unwrap();
            assert_eq!(row.product(&code.basis().unwrap()).unwrap().to_rows().concat(), codeword);
            let mut word = codeword.clone();
            word[coordinate] =
                (BigInt::from(word[coordinate].clone()) + &value).mod_floor(&q).into_parts().1;
            let error =
                CrossError { coordinate: if value.bits() == 0 { 0 } else { coordinate }, value };
            let decoded = decoder.decode(&word).unwrap().unwrap();
            assert_eq!(
                (decoded.codeword, decoded.message, &decoded.error()),
                (&codeword[..], &message[..], &error)
            );
            if let Some(narrow) = &mut narrow {
                let small = |vector: &[BigUint]| {
                    vector.iter().map(|x| u64::try_from(x).unwrap()).collect_vec()
                };
                let decoded = narrow.decode(&small(&word)).unwrap().unwrap();
                assert_eq!((decoded.message, decoded.error()), (&small(&message)[..], error));
            }
            let any = (0..h.columns()).map(|_| random_bits(&mut random, m)).collect_vec();
            if let Some(decoded) = decoder.decode(&any).unwrap() {
                assert_eq!(encoder.encode(decoded.message).unwrap(), decoded.codeword);
                assert!(
                    crosscode::cross_distance(modulus(m), &any, decoded.codeword).unwrap()
                        <= *t.magnitude()
                );
            }
        }
    }
}

#[test]
fn bad_messages_words_and_codes_are_refused() {
    let code = Code::new(matrix(4, &[[2, 2], [0, 4]]), Role::ParityCheck);
    let mut encoder = Encoder::<u64>::new(&code).unwrap();
    assert!(encoder.encode(&[3, 2]).unwrap_err().to_string().contains("below 2"));
    assert!(encoder.encode(&[3]).is_err());
    assert!(Decoder::<u64>::new(&code, &natural(3)).unwrap().decode(&[1]).is_err());
    assert!(
        Decoder::<u64>::new(&code, &natural(4))
            .unwrap_err()
            .to_string()
            .contains("+4 in coordinate 0")
    );
}

#[test]
fn the_repaired_algorithms_are_the_exact_decoder_and_the_printed_ones_are_not() {
    let algorithms = [Algorithm::One, Algorithm::Two, Algorithm::Three];
    for ((algorithm, construction), t, m) in
        iproduct!(algorithms.into_iter().zip(CONSTRUCTIONS), 1..=5, 3..=5)
    {
        let Ok(h) = construction.parity_check(modulus(m), &natural(t)) else { continue };
        let mut exact =
            Decoder::new(&Code::new(h.clone(), Role::ParityCheck), &natural(t)).unwrap();
        let [printed, repaired] = [AlgorithmVersion::Printed, AlgorithmVersion::Repaired]
            .map(|version| PaperDecoder::new(algorithm, version, &h, &natural(t)).unwrap());
        let mut wrong = 0;
        for word in all_words(m, h.columns())
            .take(1024)
            .map(|word| word.into_iter().map(natural).collect_vec())
        {
            let expected = exact
                .decode(&word)
                .unwrap()
                .map(|decoded| (decoded.codeword.to_vec(), decoded.error()));
            assert_eq!(repaired.decode(&word).unwrap().result, expected);
            wrong += usize::from(printed.decode(&word).unwrap().result != expected);
        }
        assert!(wrong > 0);
    }
}

/// Every message is held against the product by its definition.
#[test]
fn messages_by_the_given_rows_come_back_as_the_least_with_their_codeword() {
    let mut random = Rng::with_seed(44);
    let generators = std::iter::repeat_with(|| {
        let rows = random.usize(1..=3);
        random_matrix(&mut random, 3, rows, 4)
    });
    let corrects = |g: &Matrix| corrects_by_enumeration(&g.kernel().unwrap(), 1);
    for g in generators.filter(corrects).take(30) {
        let (columns, mut least) = (small_rows(&g.transpose()), std::collections::HashMap::new());
        let mut encoder = Encoder::<u64>::by_rows(&g).unwrap();
        let mut decoder = Decoder::<BigUint>::by_rows(&g, &natural(1)).unwrap();
        for message in all_words(3, g.rows()) {
            let mut word = syndrome(&columns, 3, &message);
            let unreduced = message.iter().map(|&x| x as u64 + 8).collect_vec();
            assert!(encoder.encode(&unreduced).unwrap().iter().map(|&x| x as i64).eq(word.clone()));
            let expected = least.entry(word.clone()).or_insert(message).iter().map(|&x| natural(x));
            word[2] += 1;
            let decoded = decoder.decode(&word.into_iter().map(natural).collect_vec()).unwrap();
            assert_eq!(decoded.unwrap().message, expected.collect_vec(), "{g:?}");
        }
    }
}

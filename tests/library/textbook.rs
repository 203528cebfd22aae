//! Matrices and codes as the objects of a textbook, and stopping a job.

use std::collections::BTreeSet;

use crosscode::report::{self, Check, Detail, Report, Subject};
use crosscode::{
    BigUint, Code, Decoder, Encoder, ErrorKind, Form, Matrix, Modulus, Progress, Reason, Role,
    Search, SearchGoal,
};
use fastrand::Rng;
use itertools::Itertools;

fn random_code(random: &mut Rng, m: u32, n: usize) -> (Code, BTreeSet<Vec<u64>>) {
    let (q, count) = (1u64 << m, random.usize(1..3));
    let entries = (0..count * n).map(|_| random.u64(..q) << random.u32(..2)).collect_vec();
    let matrix = Matrix::from_u64s(Modulus::new(m).unwrap(), count, n, &entries).unwrap();
    let vectors = |length: usize| (0..length).map(|_| 0..q).multi_cartesian_product();
    if random.bool() {
        let dot = |row: &[u64], v: &[u64]| row.iter().zip(v).map(|(a, b)| a * b).sum::<u64>();
        let kernel = vectors(n).filter(|v| entries.chunks(n).all(|row| dot(row, v) % q == 0));
        return (Code::new(matrix, Role::ParityCheck), kernel.collect());
    }
    let symbol =
        |x: &[u64], j: usize| (0..count).map(|i| x[i] * entries[i * n + j]).sum::<u64>() % q;
    let span = vectors(count).map(|x| (0..n).map(|j| symbol(&x, j)).collect());
    (Code::new(matrix, Role::Generator), span.collect())
}

#[test]
fn a_code_is_the_set_of_its_words() {
    let random = &mut Rng::with_seed(1);
    let mut equal = 0;
    for _ in 0..400 {
        let (m, n) = (random.u32(1..4), random.usize(1..4));
        let [(code, words), (other, others)] = [(); 2].map(|()| random_code(random, m, n));
        let small =
            |word: Vec<BigUint>| word.iter().map(|x| u64::try_from(x).unwrap()).collect_vec();
        let listed = code.codewords().unwrap().map(small).sorted().collect_vec();
        assert!(listed.iter().eq(&words), "{code:?}");
        assert!(others.iter().all(|word| code.contains(word) == Ok(words.contains(word))));
        assert_eq!(code == other, words == others, "{code:?} {other:?}");
        equal += usize::from(words == others);
    }
    assert!(equal > 20);
}

#[test]
fn a_matrix_prints_and_parses_with_its_ring() {
    for m in [1, 8, 64, 65, 600] {
        let matrix = Matrix::from_rows(Modulus::new(m).unwrap(), [[1, -1, 0], [6, 7, 2]]).unwrap();
        assert_eq!(format!("{matrix:#}").parse(), Ok(matrix.clone()));
        assert_eq!(matrix.entry_u64(0, 1), (m <= 64).then(|| u64::MAX >> (64 - m)));
        assert_eq!(matrix.to_u64s().is_some(), m <= 64);
    }
    let error = "[1 2]".parse::<Matrix>().unwrap_err();
    assert_eq!(error.reason(), Some(&Reason::NoValue("m".into())));
    assert!(Matrix::from_u64s(Modulus::new(3).unwrap(), 2, 2, &[1]).is_err());
}

#[test]
fn slices_of_words_are_coded_one_by_one() {
    let code = Code::new("[2 2; 0 4] * Mod(1, 16)".parse().unwrap(), Role::ParityCheck);
    let mut encoder = Encoder::<u64>::new(&code).unwrap();
    let codewords = encoder.encode_all(&[1, 0, 3, 1]).unwrap();
    assert!(codewords.chunks(2).all(|word| code.contains(word).unwrap()));
    assert!(encoder.encode_all(&[1, 0, 3]).unwrap_err().to_string().starts_with("message 1:"));

    let [a, b, c, d] = codewords[..] else { panic!() };
    let mut decoder = Decoder::<u64>::new(&code, &3u8.into()).unwrap();
    let decoded = decoder.decode_all(&[a + 3, b, 18, 2, c, d + 15]).unwrap();
    assert_eq!(decoded.codewords, [a, b, 2, 2, c, d]);
    assert_eq!((decoded.messages, decoded.ok), (vec![1, 0, 0, 0, 3, 1], vec![true, false, true]));
}

#[test]
fn a_generator_in_m_is_checked_at_every_m() {
    for (text, t) in
        [("[4 4; 0 8]", 3u8), ("[1 5]", 2), ("[2^(m-3), 3; 0, 2^(m-1)]", 1), ("[2^(7-m) 3]", 1)]
    {
        let g = || Subject::read(report::Source::new("", text), Role::Generator).unwrap().with_t(t);
        let Check::EveryM(all) = report::check(&g(), None).unwrap() else { panic!() };
        for m in 3..20u32 {
            if let Ok(code) = g().with_m(m).unwrap().code() {
                assert_eq!(code.corrects(t), Ok(all.holds_for.contains(m)), "{text} at {m}");
            }
        }
    }
}

#[test]
fn a_report_without_a_matrix_still_has_latex() {
    let subject = "[1 3] * Mod(1, 16)".parse::<Subject>().unwrap().with_t(2u8);
    assert!(report::check(&subject, None).unwrap().to_latex().contains("corrects t = 2"));
}

#[test]
fn an_interrupt_stops_each_kind_of_job_and_spoils_nothing() {
    let random = &mut Rng::with_seed(2);
    let matrix = Matrix::from_fn(Modulus::new(4).unwrap(), 6, 12, |_, _| random.u8(..)).unwrap();
    let (code, progress) = (Code::new(matrix.clone(), Role::ParityCheck), Progress::new());
    progress.interrupt();
    let errors = progress.watch(|| {
        assert_eq!(code, code.dual().dual());
        [
            matrix.normal_form(Form::Smith).err(),
            matrix.kernel().err(),
            code.weights().err(),
            code.corrects(1).err(),
            report::derive(&Subject::of(&matrix, Role::Generator), Detail::Size).err(),
            report::paper(&[]).err(),
        ]
    });
    assert_eq!(errors.map(|error| error.map(|e| e.kind())), [Some(ErrorKind::Interrupted); 6]);
    assert_eq!(code.generator(), matrix.kernel());

    // A search keeps its best code, and the caller can go on with it.
    let search = Search::new(SearchGoal::Group(vec![10]), Modulus::new(10).unwrap(), &7u8.into());
    let corrects =
        progress.watch(|| Code::new(search?.run()?.matrix, Role::ParityCheck).corrects(7));
    assert_eq!(corrects, Ok(true));
}

//! `prove` and `verify`.

use std::path::PathBuf;

use crosscode::report::{self, Format, ProofReport, Source};
use pyo3::prelude::*;

use crate::answer::Answer;
use crate::errors::{Error, UndecidedError, choose};
use crate::integers::Integer;
use crate::jobs;
use crate::search::duration;

#[pyclass(frozen, module = "crosscode._native")]
pub struct Statement(crosscode::Statement);

/// What became of a statement, before its proof is saved.
#[pyclass(frozen, module = "crosscode._native")]
pub struct Attempt {
    statement: crosscode::Statement,
    report: ProofReport,
}

type Exporter = fn(&crosscode::Statement, &str) -> crosscode::Result<String>;

#[pymethods]
impl Statement {
    #[staticmethod]
    fn of_file(py: Python, path: PathBuf) -> PyResult<Self> {
        jobs::run(py, || Source::file(&path)?.parse().map(Self))
    }

    #[staticmethod]
    fn built_in(py: Python, name: &str) -> PyResult<Option<Self>> {
        let source = Source::built_in(&format!("{name}.toml"));
        jobs::run(py, || source.map(|source| source.parse().map(Self)).transpose())
    }

    #[staticmethod]
    fn of_text(py: Python, text: &str) -> PyResult<Self> {
        jobs::run(py, || Source::new("the statement", text).parse().map(Self))
    }

    /// Takes the proof `stored`, a file or a built-in one, if that is valid, and otherwise looks for one.
    fn prove(&self, py: Python, stored: Option<PathBuf>, seconds: f64) -> PyResult<Attempt> {
        jobs::run(py, || {
            let stored = stored.and_then(|path| {
                Source::file(&path).ok().or_else(|| Source::built_in(path.to_str()?))
            });
            let report =
                report::prove(&self.0, stored.as_ref().map(Source::text), duration(seconds))?;
            Ok(Attempt { statement: self.0.clone(), report })
        })
    }

    fn to_smtlib(&self, py: Python, values: Vec<(String, Integer)>) -> PyResult<String> {
        let values: Vec<_> =
            values.iter().map(|(name, value)| (&name[..], value.0.clone())).collect();
        jobs::run(py, || self.0.to_smtlib(&values))
    }
}

#[pymethods]
impl Attempt {
    #[getter]
    fn certificate(&self) -> Option<&str> {
        self.report.certificate.as_deref()
    }

    fn answer(&self, saved_in: Option<String>) -> Answer {
        let mut report = self.report.clone();
        report.saved_in = saved_in;
        Answer::new(report)
    }

    fn export(&self, py: Python, system: &str) -> PyResult<String> {
        let exporters: [(&str, Exporter); 3] = [
            ("text", |statement, proof| report::argument(statement, proof, Format::Text)),
            ("latex", |statement, proof| report::argument(statement, proof, Format::Latex)),
            ("coq", crosscode::Statement::to_coq),
        ];
        let export = choose("export", system, &exporters)?;
        let verdict = &self.report.verdict;
        // A person can read a counterexample too.
        let is_wanted = system != "coq" || verdict.detail().is_none();
        let (true, Some(proof)) = (is_wanted, self.certificate()) else {
            let (word, detail) = (verdict.word(), verdict.detail().unwrap_or_default());
            let message = format!("{word}: there is no proof to export: {detail}");
            return Err(match verdict.counterexample() {
                Some(_) => Error::new_err(message),
                None => UndecidedError::new_err(message),
            });
        };
        jobs::run(py, || export(&self.statement, proof))
    }
}

#[pyfunction]
pub fn proof_beside(statement: PathBuf) -> std::ffi::OsString {
    report::proof_beside(&statement).into()
}

#[pyfunction]
pub fn verify(py: Python, paths: Vec<PathBuf>, certificate: Option<PathBuf>) -> PyResult<Answer> {
    Answer::to(py, || report::verify(&paths, certificate.as_deref()))
}

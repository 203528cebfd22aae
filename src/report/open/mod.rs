//! Answers that are open in t: for all m and t at once, in cases.

mod check;
mod frame;
mod script;

use std::io::{self, Write};

use serde::Serialize;

use super::render::{Export, Page, Render};
use super::{Outcome, Subject};
use crate::code::Role;
use crate::error::Result;
use crate::family::{Case, CodeFormulas, Hypothesis, ProofFile, SmithFormulas};
use crate::notation::Notation;
use crate::proof::Verdict;
use crate::symbolic::{SymbolicMatrix, Syntax};
pub use check::OpenCheck;
pub(super) use frame::Frame;

/// An answer for all m and t.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Cases<T> {
    /// The name of the construction, if it is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub construction: Option<String>,
    /// The number of columns.
    pub n: usize,
    /// The domain.
    pub given: Vec<Hypothesis>,
    /// The construction's own H.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parity_check: Option<SymbolicMatrix>,
    /// Exactly one applies at each point of the domain.
    pub cases: Vec<Case<T>>,
    /// The role of the matrix that was given.
    #[serde(skip)]
    role: Role,
}

/// How the formulas of one case are shown.
pub trait Shown {
    /// What it says beside its matrix.
    fn summary(&self, syntax: Syntax) -> Option<String>;
    /// The matrix that was asked for, where the one in `role` was given.
    fn found(&self, role: Role) -> (&'static str, &SymbolicMatrix);
    /// The matrix that was given, if it belongs to the answer.
    fn given(&self, role: Role) -> Option<(&'static str, &SymbolicMatrix)>;
}

impl Shown for CodeFormulas {
    fn summary(&self, syntax: Syntax) -> Option<String> {
        let size = crate::symbolic::power_of_two(self.log2_size.clone()).written(syntax);
        Some(if syntax == Syntax::Latex {
            format!("\\mbox{{has }} {size} \\mbox{{ words}}")
        } else {
            format!("{size} words")
        })
    }

    fn found(&self, role: Role) -> (&'static str, &SymbolicMatrix) {
        if role == Role::Generator { ("H", &self.parity_check) } else { ("G", &self.generator) }
    }

    fn given(&self, role: Role) -> Option<(&'static str, &SymbolicMatrix)> {
        Some(self.found(role.other()))
    }
}

impl Shown for SmithFormulas {
    fn summary(&self, _: Syntax) -> Option<String> {
        None
    }

    fn found(&self, _: Role) -> (&'static str, &SymbolicMatrix) {
        ("F", &self.form)
    }

    fn given(&self, _: Role) -> Option<(&'static str, &SymbolicMatrix)> {
        None
    }
}

impl<T> Cases<T> {
    pub(super) fn new(
        subject: &Subject,
        cases: impl FnOnce(&crate::family::Domain) -> Result<Vec<Case<T>>>,
    ) -> Result<Self> {
        let domain = subject.domain()?;
        let (cases, n) = (cases(&domain)?, domain.matrix.columns());
        Ok(Self {
            construction: None,
            n,
            given: domain.given,
            parity_check: None,
            cases,
            role: subject.role,
        })
    }
}

impl<T: Shown> Cases<T> {
    fn frames(&self) -> Vec<Frame<'_>> {
        if let (Some(h), [only]) = (&self.parity_check, &self.cases[..]) {
            let (frame, is_proved) =
                (Frame::new("H", h, Vec::new()), only.verdict == Verdict::Proved);
            return vec![Frame { summary: Some(&only.formulas), is_proved, ..frame }];
        }
        let mut frames = Vec::new();
        for Case { definitions, given, formulas, verdict, .. } in &self.cases {
            let ((name, matrix), is_proved) =
                (formulas.found(self.role), *verdict == Verdict::Proved);
            frames.push(Frame {
                definitions,
                summary: Some(formulas),
                is_proved,
                ..Frame::new(name, matrix, given.clone())
            });
        }
        frames
    }
}

impl<T: Shown> Render for Cases<T> {
    fn write_text(&self, out: &mut Page) -> io::Result<()> {
        self.construction.iter().try_for_each(|name| writeln!(out, "{name}"))?;
        writeln!(out, "{}", frame::domain_in_words(&self.given))?;
        for case in &self.cases {
            let verdict = out.verdict(case.verdict == Verdict::Proved, case.verdict.word());
            let heading = frame::case_in_words(&case.definitions, &case.given)
                .into_iter()
                .chain(case.formulas.summary(Syntax::Plain));
            let heading = heading.reduce(|condition, summary| format!("{condition}: {summary}"));
            writeln!(out, "\n{} ({verdict})", heading.as_deref().unwrap_or("The Smith form"))?;
            case.verdict
                .detail()
                .iter()
                .try_for_each(|reason| writeln!(out, "Undecided: {reason}."))?;
            if !case.has_example {
                writeln!(out, "No m and t were found at which this case applies.")?;
            }
            let (name, matrix) = case.formulas.found(self.role);
            Notation::Text.write_symbolic(out, name, matrix)?;
        }
        let Some((name, matrix)) =
            self.cases.first().and_then(|case| case.formulas.given(self.role))
        else {
            return Ok(());
        };
        writeln!(out)?;
        Notation::Text.write_symbolic(out, name, matrix)
    }

    fn exports(&self) -> Vec<Export<'_>> {
        vec![Frame::export(&self.given, self.frames())]
    }

    fn judge(&self) -> Outcome {
        self.cases.iter().map(|case| Outcome::from(&case.verdict)).max().unwrap_or(Outcome::Done)
    }

    fn proof_files(&self) -> Vec<(String, &ProofFile)> {
        let mut files = Vec::new();
        for (number, Case { proofs, .. }) in (1..).zip(&self.cases) {
            let part =
                |part: usize| if proofs.len() > 1 { format!("-{part}") } else { String::new() };
            files.extend((1..).map(|each| format!("case-{number}{}", part(each))).zip(proofs));
        }
        files
    }
}

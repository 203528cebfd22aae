//! `completions` and `man`: the help, for a shell and for `man`.

use std::io::{self, Write};

use clap::{Args, Command};
use clap_complete::Shell;
use clap_mangen::Man;

use super::output::to_stdout;
use crate::Result;
use crate::report::Outcome;

/// Print a script that completes commands and flags in a shell
#[derive(Args)]
#[command(after_help = "Example:\n  crosscode completions bash > crosscode.bash")]
pub struct Completions {
    /// Which shell
    shell: Shell,
}

/// Print the manual page
#[derive(Args)]
#[command(after_help = "Example:\n  crosscode man > crosscode.1")]
pub struct ManPage {}

impl Completions {
    pub fn run(self, mut program: Command) -> Result<Outcome> {
        // The generator panics if its writer fails, as a closed pipe does.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut program, "crosscode", &mut script);
        to_stdout(|out| out.write_all(&script))?;
        Ok(Outcome::Done)
    }
}

impl ManPage {
    /// One page, with a section for each command.
    pub fn run(self, program: Command) -> Result<Outcome> {
        let mut program = program.disable_help_subcommand(true);
        program.build();
        to_stdout(|out| {
            let page = Man::new(program.clone());
            page.render_title(out)?;
            page.render_name_section(out)?;
            write_sections(out, &program, ".SH")?;
            program.get_subcommands().try_for_each(|command| {
                writeln!(out, ".SH \"crosscode {}\"", command.get_name())?;
                write_sections(out, command, ".SS")
            })
        })?;
        Ok(Outcome::Done)
    }
}

fn write_sections(out: &mut dyn Write, command: &Command, heading: &str) -> io::Result<()> {
    let (page, mut text) = (Man::new(command.clone()), Vec::new());
    page.render_synopsis_section(&mut text)?;
    page.render_description_section(&mut text)?;
    page.render_options_section(&mut text)?;
    write!(out, "{}", String::from_utf8_lossy(&text).replace("\n.SH ", &format!("\n{heading} ")))?;
    // Examples must keep their lines, and paste with plain quotes and hyphens.
    let examples = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    let escaped = examples
        .replace('\\', "\\e")
        .replace('-', "\\-")
        .replace('\'', "\\(aq")
        .replace('^', "\\(ha");
    writeln!(out, ".PP\n.nf\n{escaped}\n.fi")
}

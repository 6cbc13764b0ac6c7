//! `s360 media get`: files of a volume to plain files.

use std::collections::HashSet;
use std::fs;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use s360_codes::CodePage;
use s360_host::Host;
use s360_media::{Access, Contents, FileEntry, Form, Mode, RecordFormat, Tape, Volume, safe_name};

use super::image::{choose_file, warn_of_torn_end};
use super::options::{FormChoice, Overwrite, Shape};
use crate::status::Status;
use crate::{files, terminal};

/// For a file of unknown format: each block is a line of text, and as bytes the blocks lie end to end.
const UNKNOWN: RecordFormat = RecordFormat::unblocked(Mode::Fixed, Tape::LONGEST_BLOCK);

#[derive(clap::Args)]
pub(super) struct Args {
    /// A tape or a pack
    image: PathBuf,

    /// The file, by name or number [default: the only one]
    file: Option<String>,

    /// Where it goes [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Copy every file into this folder, each under its own name
    #[arg(long, value_name = "FOLDER", conflicts_with_all = ["file", "output"])]
    all: Option<PathBuf>,

    #[command(flatten)]
    form: FormChoice,

    #[command(flatten)]
    shape: Shape,

    #[command(flatten)]
    overwrite: Overwrite,
}

pub(super) fn execute(args: &Args, page: CodePage) -> Result<Status> {
    let mut volume = Volume::open(&Host, &args.image, Access::ReadOnly)?;
    let contents = volume.contents();
    warn_of_torn_end(&volume);
    if let Some(folder) = &args.all {
        return args.get_all(&mut volume, &contents, folder, page);
    }
    let file = choose_file(volume.name(), &contents, args.file.as_deref())?;
    let format = args.format(file);
    let form = match &args.output {
        Some(path) => args.export(&mut volume, file, path, args.form.form(), page)?,
        None => {
            let form = args.form.form().map_or_else(|| volume.plainest_form(file, format, page), Ok)?;
            ensure!(
                form == Form::Text || !io::stdout().is_terminal(),
                "{file} is not text; give -o FILE, or see it with `s360 media list --dump`"
            );
            let mut out = BufWriter::new(io::stdout().lock());
            volume.copy_out(file, format, (form, page), (&mut out, "standard output"))?;
            out.flush().map(|()| form)?
        }
    };
    if format == UNKNOWN {
        let taken = if form == Form::Text { "each block is a line" } else { "its blocks lie end to end" };
        terminal::note(&format!(
            "no label gives the format of {file}, so {taken}; --record or --mode gives one"
        ));
    }
    for fault in &contents.faults {
        terminal::warning(&fault.to_string());
    }
    Ok(Status::Done)
}

impl Args {
    fn format(&self, file: &FileEntry) -> RecordFormat {
        self.shape.over(file.format).unwrap_or(UNKNOWN)
    }

    fn export(
        &self,
        volume: &mut Volume,
        file: &FileEntry,
        path: &Path,
        form: Option<Form>,
        page: CodePage,
    ) -> Result<Form> {
        files::refuse_to_overwrite(path, [&self.image])?;
        Ok(volume.export(
            &Host,
            Some(file),
            self.format(file),
            path,
            (form, page),
            self.overwrite.at(path)?,
        )?)
    }

    /// A file that cannot be had does not stop the others.
    fn get_all(
        &self,
        volume: &mut Volume,
        contents: &Contents,
        folder: &Path,
        page: CodePage,
    ) -> Result<Status> {
        fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))?;
        let (mut taken, mut faults) = (HashSet::new(), contents.faults.len());
        for fault in &contents.faults {
            terminal::error(&fault.to_string());
        }
        for file in &contents.files {
            let mut stem =
                if file.name.is_empty() { format!("file{}", file.number) } else { safe_name(&file.name) };
            while !taken.insert(stem.to_ascii_uppercase()) {
                stem = format!("{stem}-{}", file.number);
            }
            let mut get = || {
                let form = self
                    .form
                    .form()
                    .map_or_else(|| volume.plainest_form(file, self.format(file), page), Ok)?;
                let path = folder.join(format!("{stem}.{}", if form == Form::Text { "txt" } else { "bin" }));
                ensure!(!path.is_symlink(), "{} is a link, which may lead out of the folder", path.display());
                self.export(volume, file, &path, Some(form), page).map(|_| path)
            };
            match get() {
                Ok(path) => terminal::note(&format!("{file} is {}", path.display())),
                Err(error) => {
                    faults += 1;
                    terminal::error(&format!("{error:#}"));
                }
            }
        }
        Ok(if faults == 0 { Status::Done } else { Status::Unusable })
    }
}

//! The job control that runs a program which comes without any.

use std::collections::BTreeMap;

use s360_machine::DeviceType;
use s360_media::{Access, Files, ImageFormat, Volume};
use s360_object::Module;

use crate::allocator::Allocator;
use crate::deck::{END_OF_DATA, END_OF_JOB};
use crate::device::system_device;
use crate::link::{PhaseInput, RunDeck};
use crate::{Assignment, Error, Inputs, Job, ProgramFile, Translation, Unit, bind_names, runtime_for};

impl Job {
    /// A job that links a program and runs it. The first translation that is no function is the main program.
    pub fn of_program(
        host: &dyn Files,
        mut translations: Vec<Translation>,
        inputs: &Inputs,
    ) -> Result<Self, Error> {
        translations.sort_by_key(Translation::is_function);
        if translations.first().is_some_and(Translation::is_function) {
            return Err(Error::OnlyFunctions);
        }
        let warnings = bind_names([&mut translations]);
        inputs.lead_cards_to_keyboard(&mut translations);
        let files: Vec<_> = translations.iter().flat_map(Translation::files).collect();
        let mut phase = PhaseInput { translations, ..PhaseInput::default() };
        let name = job_name(&phase.modules().flat_map(Module::sections).next().ok_or(Error::NoProgram)?.name);
        let runtime = runtime_for(&phase.modules().cloned().collect::<Vec<_>>());
        phase.translations.extend(runtime.into_iter().map(Translation::from));
        inputs.command_line.link_with(&mut phase.translations);
        let run_deck = RunDeck::of(&phase.link_on_host().map_err(Error::Link)?);

        let mut job = Self { deck: inputs.opening_deck(), warnings, ..Self::default() };
        job.deck.statement(&format!("// JOB {name}"));
        if run_deck.is_none() {
            job.deck.statement("// OPTION LINK").statement(" INCLUDE");
            for module in phase.modules() {
                job.deck.object(module);
            }
            job.deck.statement(END_OF_DATA).statement("// EXEC LNKEDT");
        }
        job.note_link([&phase].into_iter());
        job.assign_units(host, files, &inputs.assignments)?;
        job.assign_terminals(inputs);
        // The link has taken simulated time, and none of the host's.
        inputs.set_clock(&mut job.deck);
        match run_deck {
            Some(run_deck) => run_deck.add_to(&mut job.deck),
            None => _ = job.deck.statement("// EXEC"),
        }
        job.deck.data(inputs.data_cards()?, &inputs.cards_file, 1);
        job.deck.statement(END_OF_DATA).statement(END_OF_JOB);
        Ok(job)
    }

    /// Gives each unit a device. Card and printer files share the system's, unless the user has a file for them.
    fn assign_units(
        &mut self,
        host: &dyn Files,
        files: Vec<ProgramFile>,
        assignments: &[Assignment],
    ) -> Result<(), Error> {
        let mut wanted = devices_for(&files)?;
        for unit in self.host_file_units() {
            wanted.entry(unit).or_insert(DeviceType::Disk);
        }
        for assignment @ &Assignment { unit, .. } in assignments {
            if !wanted.contains_key(&unit) {
                let used = wanted.keys().copied().collect();
                wanted.insert(
                    unit,
                    device_for_image(host, assignment).ok_or(Error::NoSuchUnit { unit, used })?,
                );
            }
        }
        let mut allocator = Allocator::default();
        for (unit, kind) in wanted {
            let is_given = assignments.iter().any(|assignment| assignment.unit == unit);
            let address = match system_device(kind).filter(|_| !is_given) {
                Some(address) => address,
                None => allocator.allocate(unit, kind)?,
            };
            if files.iter().any(|file| file.unit == Some(unit) && file.has_standard_labels) {
                allocator.label(address);
            }
            self.deck.assign(unit, address);
        }
        allocator.add_files(files);
        self.drives = allocator.drives(assignments);
        Ok(())
    }
}

fn job_name(section: &str) -> String {
    let name: String = section.chars().filter(|c| c.is_ascii_alphanumeric() || "-$#@".contains(*c)).collect();
    if name.is_empty() { "NONAME".into() } else { name }
}

/// The type of device that each unit must have for some files and their checkpoints.
fn devices_for(files: &[ProgramFile]) -> Result<BTreeMap<Unit, DeviceType>, Error> {
    let mut firsts = BTreeMap::new();
    for file in files {
        let Some(unit) = file.unit else { continue };
        let first = *firsts.entry(unit).or_insert(file);
        if first.device != file.device {
            return Err(Error::TwoDevices {
                unit,
                files: [first, file].map(|it| (it.name.clone(), it.device.noun())),
            });
        }
    }
    let mut devices: BTreeMap<_, _> = firsts.into_iter().map(|(unit, file)| (unit, file.device)).collect();
    for unit in files.iter().filter_map(|file| file.checkpoint_unit) {
        devices.entry(unit).or_insert(DeviceType::Tape);
    }
    Ok(devices)
}

/// The drive for an image on a unit that only a program's own channel programs use.
fn device_for_image(host: &dyn Files, assignment: &Assignment) -> Option<DeviceType> {
    let found = Volume::open(host, &assignment.path, Access::ReadOnly).map(|volume| volume.format());
    Some(match found.ok().or(ImageFormat::for_path(&assignment.path))? {
        ImageFormat::Tape(_) => DeviceType::Tape,
        ImageFormat::Pack(_) => DeviceType::Disk,
    })
}

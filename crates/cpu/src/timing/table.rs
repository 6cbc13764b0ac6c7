//! The time of each instruction in microseconds, with its fetch and one base register.
//!
//! `docs/processor.md` gives the source of each kind of figure.

use s360_isa::Opcode::{self, *};

use super::formula::{Formula, branch, fixed, length, lengths, product, scan};
use crate::Model;

/// Operations, with their time on the Model 30 and on the Model 50.
type Row = (&'static [Opcode], Formula, Formula);

/// Counted in cycles of IBM's microcode.
const MEASURED: &[Row] = &[
    (&[SPM], fixed(13.0), fixed(2.75)),
    (&[BALR], branch(19.0, 24.0), branch(3.0, 4.25)),
    (&[BCTR], branch(14.0, 19.0), branch(3.25, 4.75)),
    (&[BCR], branch(8.0, 12.0), branch(2.75, 3.75)),
    (&[SSK], fixed(20.0), fixed(7.25)),
    (&[ISK], fixed(19.0), fixed(4.75)),
    (&[SVC], fixed(58.0), fixed(12.75)),
    (&[LPR], fixed(26.0), fixed(3.04)),
    (&[LNR], fixed(26.0), fixed(2.85)),
    (&[LTR], fixed(25.0), fixed(2.5)),
    (&[LCR, LA], fixed(25.0), fixed(2.75)),
    (&[NR, OR, XR], fixed(28.0), fixed(5.0)),
    (&[CLR], fixed(14.0), fixed(3.0)),
    (&[LR], fixed(21.0), fixed(2.5)),
    (&[CR], fixed(25.0), fixed(3.25)),
    (&[AR, SR, ALR, SLR], fixed(28.0), fixed(3.25)),
    (&[MR], fixed(308.0), fixed(25.66)),
    (&[DR], fixed(529.0), fixed(27.59)),
    (&[STH], fixed(25.0), fixed(5.0)),
    (&[STC, IC, TS], fixed(21.0), fixed(4.5)),
    (&[EX], fixed(32.0), fixed(4.5)),
    (&[BAL], fixed(30.0), fixed(4.5)),
    (&[BCT], branch(30.0, 24.0), branch(3.5, 4.5)),
    (&[BC], branch(21.0, 22.0), branch(3.0, 4.0)),
    (&[LH], fixed(29.0), fixed(4.75)),
    (&[CH], fixed(35.0), fixed(5.5)),
    (&[AH, SH], fixed(36.0), fixed(5.5)),
    (&[MH], fixed(134.0), fixed(22.54)),
    (&[CVD], fixed(340.0), fixed(37.35)),
    (&[CVB], fixed(343.0), fixed(31.44)),
    (&[ST], fixed(33.0), fixed(4.0)),
    (&[N, O, X], fixed(40.0), fixed(5.75)),
    (&[CL], fixed(26.0), fixed(4.0)),
    (&[L], fixed(32.0), fixed(4.0)),
    (&[C], fixed(36.0), fixed(4.0)),
    (&[A, S], fixed(39.0), fixed(4.0)),
    (&[M], fixed(318.0), fixed(26.36)),
    (&[D], fixed(539.0), fixed(28.84)),
    (&[AL, SL], fixed(40.0), fixed(4.0)),
    (&[SSM], fixed(22.0), fixed(5.5)),
    (&[LPSW], fixed(38.0), fixed(7.5)),
    (&[BXH, BXLE], branch(49.0, 51.0), branch(4.5, 5.5)),
    (&[SRL], fixed(62.0), fixed(6.67)),
    (&[SLL], fixed(71.0), fixed(6.67)),
    (&[SRA], fixed(65.0), fixed(6.67)),
    (&[SLA], fixed(76.0), fixed(9.24)),
    (&[SRDL], fixed(97.0), fixed(9.21)),
    (&[SLDL], fixed(105.0), fixed(9.21)),
    (&[SRDA], fixed(100.0), fixed(9.28)),
    (&[SLDA], fixed(111.0), fixed(12.55)),
    (&[STM], length(17.0, 16.0), length(3.0, 2.0)),
    (&[TM], fixed(21.0), fixed(5.44)),
    (&[MVI], fixed(17.0), fixed(4.5)),
    (&[NI, OI, XI], fixed(21.0), fixed(6.5)),
    (&[CLI], fixed(20.0), fixed(4.5)),
    (&[LM], length(16.0, 16.0), length(3.0, 2.0)),
    (&[MVN, MVZ], length(41.0, 5.0), length(9.47, 1.55)),
    (&[MVC], length(41.0, 4.0), length(10.11, 1.03)),
    (&[NC], length(44.0, 5.0), length(9.81, 1.54)),
    (&[CLC], scan(44.0, 5.0), scan(9.16, 1.04)),
    (&[OC, XC], length(44.0, 5.0), length(9.8, 1.54)),
    (&[TR], length(43.0, 7.0), length(5.96, 4.51)),
    (&[TRT], scan(53.0, 8.0), scan(7.76, 3.0)),
    (&[ED], length(42.7, 11.5), length(9.29, 3.11)),
    (&[EDMK], length(51.8, 11.5), length(9.78, 3.11)),
    (&[MVO], lengths(43.0, 4.0, 2.0), lengths(11.37, 1.2, 0.65)),
    (&[PACK], lengths(42.0, 4.0, 2.0), lengths(10.34, 1.15, 0.75)),
    (&[UNPK], lengths(44.0, 4.0, 0.0), lengths(9.7, 1.1, 0.47)),
    (&[ZAP], lengths(54.3, 4.0, 1.0), lengths(11.7, 1.25, 0.13)),
    (&[CP], lengths(55.5, 4.0, 1.1), lengths(13.48, 1.89, 0.2)),
    (&[AP], lengths(55.5, 3.8, 1.6), lengths(15.93, 1.08, 0.84)),
    (&[SP], lengths(56.9, 3.8, 1.5), lengths(16.14, 1.08, 0.8)),
    (&[MP], product(36.3, 44.9, -42.3, 23.2), product(12.37, 9.38, -7.01, 1.04)),
    (&[DP], product(61.1, 65.9, -66.5, 51.1), product(8.94, 13.38, -11.56, 1.84)),
];

/// Measured on the Model 50 only. The Model 30 is taken to be as much slower as it is in fixed point.
const FLOATING_POINT: &[Row] = &[
    float(&[LPDR, LNDR, LTER, LCER], 3.75, OTHER),
    float(&[LTDR, LCDR], 4.25, OTHER),
    float(&[HDR], 7.54, OTHER),
    float(&[LDR], 3.5, OTHER),
    float(&[CDR], 6.85, OTHER),
    float(&[ADR], 9.25, OTHER),
    float(&[SDR], 8.4, OTHER),
    float(&[MDR], 50.8, MULTIPLY),
    float(&[DDR], 72.55, DIVIDE),
    float(&[AWR], 8.75, OTHER),
    float(&[SWR], 8.48, OTHER),
    float(&[LPER, LNER], 3.25, OTHER),
    float(&[HER], 7.04, OTHER),
    float(&[LER], 2.75, OTHER),
    float(&[CER], 5.89, OTHER),
    float(&[AER], 7.33, OTHER),
    float(&[SER], 7.08, OTHER),
    float(&[MER], 20.61, MULTIPLY),
    float(&[DER], 22.77, DIVIDE),
    float(&[AUR], 6.88, OTHER),
    float(&[SUR], 6.7, OTHER),
    float(&[STD, LD], 6.0, OTHER),
    float(&[CD], 8.55, OTHER),
    float(&[AD], 10.94, OTHER),
    float(&[SD], 10.11, OTHER),
    float(&[MD], 53.05, MULTIPLY),
    float(&[DD], 75.3, DIVIDE),
    float(&[AW], 10.32, OTHER),
    float(&[SW], 10.13, OTHER),
    float(&[STE, LE], 4.0, OTHER),
    float(&[CE], 6.64, OTHER),
    float(&[AE], 8.07, OTHER),
    float(&[SE], 7.83, OTHER),
    float(&[ME], 21.36, MULTIPLY),
    float(&[DE], 23.52, DIVIDE),
    float(&[AU], 7.63, OTHER),
    float(&[SU], 7.45, OTHER),
];

const MULTIPLY: f64 = 15.0;
const DIVIDE: f64 = 20.0;
const OTHER: f64 = 9.0;

const fn float(opcodes: &'static [Opcode], model_50: f64, slower: f64) -> Row {
    (opcodes, fixed(model_50 * slower), fixed(model_50))
}

/// Stand-ins. Direct control and Diagnose have the time of `MVI`.
const ESTIMATED: &[Row] = &[
    (&[SIO], fixed(100.0), fixed(50.0)),
    (&[TIO, HIO, TCH], fixed(50.0), fixed(25.0)),
    (&[WRD, RDD, DIAG], fixed(17.0), fixed(4.5)),
];

/// IBM's own figures, from form A22-6825-1. The measured ones agree with those for the Model 50.
const fn published(model: Model) -> &'static [(&'static [Opcode], Formula)] {
    match model {
        Model::M30 => const { &[(&[AR, SR], fixed(29.0)), (&[AH, SH], fixed(37.0))] },
        Model::M40 => const { &[(&[AR, SR], fixed(7.5)), (&[AH, SH], fixed(10.94))] },
        Model::M50 | Model::M65 => &[],
    }
}

/// Each formula for `model`, with its operations. A later one overrides an earlier.
pub(super) fn formulas(model: Model) -> impl Iterator<Item = (&'static [Opcode], Formula)> {
    let rows = [MEASURED, FLOATING_POINT, ESTIMATED].into_iter().flatten();
    let derived = rows.map(move |&(opcodes, model_30, model_50)| match model {
        Model::M30 => (opcodes, model_30),
        Model::M40 => (opcodes, model_50.scaled(2.15)),
        Model::M50 => (opcodes, model_50),
        Model::M65 => (opcodes, model_50.scaled(1.0 / 3.5)),
    });
    derived.chain(published(model).iter().copied())
}

/// What an index register adds to an address's time, and what having no base register saves.
pub(super) fn addressing(model: Model) -> (f64, f64) {
    match model {
        Model::M30 => (6.0, 3.0),
        Model::M40 => (1.25, 0.0),
        Model::M50 => (0.5, 0.0),
        Model::M65 => (0.15, 0.0),
    }
}

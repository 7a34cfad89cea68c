//! Which names a module may have.

use cyclotomic_mul_core::Error;

use super::ports::CONTROL;
use super::text::pieces;

/// The reserved words of IEEE 1364-2005 and IEEE 1800-2017, and those that Icarus adds.
const KEYWORDS: &str = "
    accept_on alias always always_comb always_ff always_latch and assert assign assume automatic
    before begin bind bins binsof bit bool break buf bufif0 bufif1 byte case casex casez cell chandle
    checker class clocking cmos config const constraint context continue cover covergroup coverpoint
    cross deassign default defparam design disable dist do edge else end endcase endchecker endclass
    endclocking endconfig endfunction endgenerate endgroup endinterface endmodule endpackage
    endprimitive endprogram endproperty endsequence endspecify endtable endtask enum event
    eventually expect export extends extern final first_match for force foreach forever fork
    forkjoin function generate genvar global highz0 highz1 if iff ifnone ignore_bins illegal_bins
    implements implies import incdir include initial inout input inside instance int integer
    interconnect interface intersect join join_any join_none large let liblist library local
    localparam logic longint macromodule matches medium modport module nand negedge nettype new
    nexttime nmos nor noshowcancelled not notif0 notif1 null or output package packed parameter pmos
    posedge primitive priority program property protected pull0 pull1 pulldown pullup
    pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase randsequence rcmos real realtime
    ref reg reject_on release repeat restrict return rnmos rpmos rtran rtranif0 rtranif1 s_always
    s_eventually s_nexttime s_until s_until_with scalared sequence shortint shortreal showcancelled
    signed small soft solve specify specparam static string strong strong0 strong1 struct super
    supply0 supply1 sync_accept_on sync_reject_on table tagged task this throughout time
    timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1 triand trior trireg type typedef union
    unique unique0 unsigned until until_with untyped use uwire var vectored virtual void wait
    wait_order wand weak weak0 weak1 while wildcard wire with within wone wor wreal xnor xor";

pub(super) fn check(name: &str) -> Result<(), Error> {
    let word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let why = if !name.chars().all(word) || !name.starts_with(|c: char| !c.is_ascii_digit()) {
        "no Verilog identifier, which has only letters, digits and `_`, and no digit first"
    } else if KEYWORDS.split_whitespace().any(|keyword| keyword == name) {
        "a keyword in Verilog or SystemVerilog; choose another name"
    } else if ["a", "b", "c", "d"].contains(&name) || CONTROL.contains(&name) {
        // Verilator refuses a top module that is named like one of its ports.
        "the name of a port; choose another name"
    } else {
        return Ok(());
    };
    Err(Error::request("name", format!("`{}` is {why}", name.escape_debug())))
}

/// The modules, with `_` after any signal that is named like the top module, which it would hide.
pub(super) fn unhidden(modules: &str, name: &str) -> String {
    // The first use of the name is the top module's own.
    let mut uses = 0;
    let rename = |piece| {
        uses += usize::from(piece == name);
        [piece, if piece == name && uses > 1 { "_" } else { "" }]
    };
    pieces(modules).flat_map(rename).collect()
}

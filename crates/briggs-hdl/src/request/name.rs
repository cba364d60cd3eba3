//! Which names a module may have.

use super::error::Error;

/// The keywords of Verilog and of SystemVerilog, as which many tools read a `.v` file, the names
/// that simulators keep for themselves, and the ports.
const RESERVED: &str = "accept_on alias always always_comb always_ff always_latch and assert assign \
    assume automatic before begin bind bins binsof bit break buf bufif0 bufif1 byte case casex casez \
    cell chandle checker class clocking cmos config const constraint context continue cover \
    covergroup coverpoint cross deassign default defparam design disable dist do edge else end \
    endcase endchecker endclass endclocking endconfig endfunction endgenerate endgroup endinterface \
    endmodule endpackage endprimitive endprogram endproperty endsequence endspecify endtable endtask \
    enum event eventually expect export extends extern final first_match for force foreach forever \
    fork forkjoin function generate genvar global highz0 highz1 if iff ifnone ignore_bins \
    illegal_bins implements implies import incdir include initial inout input inside instance int \
    integer interconnect interface intersect join join_any join_none large let liblist library local \
    localparam logic longint macromodule matches medium modport module nand negedge nettype new \
    nexttime nmos nor noshowcancelled not notif0 notif1 null or output package packed parameter pmos \
    posedge primitive priority program property protected pull0 pull1 pulldown pullup \
    pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase randsequence rcmos real realtime \
    ref reg reject_on release repeat restrict return rnmos rpmos rtran rtranif0 rtranif1 s_always \
    s_eventually s_nexttime s_until s_until_with scalared sequence shortint shortreal showcancelled \
    signed small soft solve specify specparam static string strong strong0 strong1 struct super \
    supply0 supply1 sync_accept_on sync_reject_on table tagged task this throughout time \
    timeprecision timeunit tran tranif0 tranif1 tri tri0 tri1 triand trior trireg type typedef union \
    unique unique0 unsigned until until_with untyped use uwire var vectored virtual void wait \
    wait_order wand weak weak0 weak1 while wildcard wire with within wor xnor xor \
    bool mailbox process semaphore std wone wreal \
    aclk aresetn s_axis_tvalid s_axis_tready s_axis_tdata m_axis_tvalid m_axis_tready m_axis_tdata \
    m_axis_tuser";

/// The reserved words of VHDL from 1993 to 2019, the library names that a core uses, and the ports.
const RESERVED_IN_VHDL: &str = "abs mod rem not and or nand nor xor xnor sll srl sla sra rol ror \
    library use context package body entity architecture configuration component generic port map \
    in out inout buffer linkage open bus register guarded disconnect block process postponed \
    generate begin end is of on to downto range all others signal variable constant shared file \
    alias attribute group label literal type subtype array record access units protected private \
    view function procedure parameter pure impure return new null if then elsif else case when \
    with select for while loop next exit wait until after transport inertial reject unaffected \
    force release assert report severity assume assume_guarantee cover default fairness inherit \
    property restrict restrict_guarantee sequence strong vmode vpkg vprop vunit \
    ieee std work std_logic std_logic_vector signed unsigned natural rising_edge resize shift_right \
    aclk aresetn s_axis_tvalid s_axis_tready s_axis_tdata s_axis_tlast s_axis_tuser m_axis_tvalid \
    m_axis_tready m_axis_tdata m_axis_tlast m_axis_tuser";

/// `tlast` and `tuser` say which of the optional ports the module has.
pub fn check(name: &str, tlast: bool, tuser: bool) -> Result<(), Error> {
    let well_formed = name.starts_with(|first: char| !first.is_ascii_digit())
        && name.len() <= 100
        && name.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_');
    if !well_formed {
        return Err(Error::Identifier(name.into()));
    }
    let is_a_sideband = match name {
        "s_axis_tlast" | "m_axis_tlast" => tlast,
        "s_axis_tuser" => tuser,
        _ => false,
    };
    if is_a_sideband || RESERVED.split(' ').any(|word| word == name) {
        return Err(Error::Reserved(name.into()));
    }
    Ok(())
}

/// What VHDL asks of a name that has passed [`check`].
pub fn check_vhdl(name: &str) -> Result<(), Error> {
    let cause = if name.split('_').any(str::is_empty) {
        "an underscore must stand alone between letters or digits".into()
    } else if RESERVED_IN_VHDL.split(' ').any(|word| word.eq_ignore_ascii_case(name)) {
        format!("it is a keyword, a library name or a port; try {name}_core")
    } else {
        return Ok(());
    };
    Err(Error::Unsupported(format!("{name} cannot name a VHDL entity: {cause}")))
}

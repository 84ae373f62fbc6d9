// The HDR image signal processor: Bayer video in and YCbCr out on AXI4-Stream, with registers on AXI4-Lite.
// docs/designs/isp.md is its manual.
//
// Each 16-bit register is the low half of a 32-bit word, at twice the address that the register map gives.
// A write that the core refuses gets SLVERR.
//
// Timing: a pixel on every clock within a frame. Between frames s_axis_tready is low while the last lines
// leave and the control loops run.
// Reset: one clock.
/* verilator lint_off TIMESCALEMOD */
module pixlock_isp #(
    parameter MAX_WIDTH        = 1280,
    parameter MAX_HEIGHT       = 960,
    parameter WITH_MIRROR      = 1,
    parameter WITH_DECOMPAND   = 1,
    parameter WITH_PATTERN     = 1,
    parameter WITH_DEFECT      = 1,
    parameter WITH_DENOISE     = 1,
    parameter WITH_SHADING     = 1,
    parameter WITH_TONE        = 1,
    parameter WITH_SHARPEN     = 1,
    parameter WITH_EFFECT      = 1,
    parameter WITH_BLOCK_STATS = 1
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        s_axis_tvalid,
    output wire        s_axis_tready,
    input  wire [15:0] s_axis_tdata,  // the sample, in the top bits
    input  wire        s_axis_tuser,  // starts a frame
    input  wire        s_axis_tlast,  // ends a line
    output wire        m_axis_tvalid,
    input  wire        m_axis_tready,
    output wire [23:0] m_axis_tdata,  // [15:0] is {chroma, luma}
    output wire        m_axis_tuser,
    output wire        m_axis_tlast,
    input  wire        s_axil_awvalid,
    output wire        s_axil_awready,
    input  wire [16:0] s_axil_awaddr,
    input  wire        s_axil_wvalid,
    output wire        s_axil_wready,
    input  wire [31:0] s_axil_wdata,
    input  wire [ 3:0] s_axil_wstrb,
    output reg         s_axil_bvalid,
    input  wire        s_axil_bready,
    output wire [ 1:0] s_axil_bresp,
    input  wire        s_axil_arvalid,
    output wire        s_axil_arready,
    input  wire [16:0] s_axil_araddr,
    output reg         s_axil_rvalid,
    input  wire        s_axil_rready,
    output wire [31:0] s_axil_rdata,
    output wire [ 1:0] s_axil_rresp,
    output wire [15:0] exposure_time_o,  // in lines
    output wire [ 9:0] exposure_gain_o,  // in 32nds
    output wire        exposure_valid_o,  // a pulse: the two are up to date
    output wire        flip_o,  // the sensor is to flip the rows
    output wire [ 4:0] error_o,  // pulses, as in the register `errors`
    output wire        busy_o
);
  /* verilator lint_off PINCONNECTEMPTY */
  reg writing_q, reading_q;
  wire ready, done, refused, idle;
  wire [15:0] data;
  /* verilator lint_off UNUSED */
  wire [8*'hCAA0-1:8*'hC800] live;
  /* verilator lint_on UNUSED */

  wire free = ready && !(writing_q || reading_q || s_axil_bvalid || s_axil_rvalid);
  wire writes = free && s_axil_awvalid && s_axil_wvalid;
  wire reads = free && s_axil_arvalid && !writes;
  // A write with neither of the two bytes does nothing, as a read of address 0 does.
  wire [15:0] address = !writes ? s_axil_araddr[16:1] : s_axil_wstrb[1:0] != 2'b00 ? s_axil_awaddr[16:1] : 16'd0;
  wire unused = &{s_axil_awaddr[0], s_axil_araddr[0], s_axil_wdata[31:16], s_axil_wstrb[3:2]};

  assign {s_axil_awready, s_axil_wready, s_axil_arready} = {writes, writes, reads};
  assign {s_axil_bresp, s_axil_rresp, s_axil_rdata} = {refused, 19'd0, data};
  assign {flip_o, busy_o} = {live[8*'hC846+1], !idle};

  always @(posedge clk_i) begin
    if (s_axil_bready) s_axil_bvalid <= 1'b0;
    if (s_axil_rready) s_axil_rvalid <= 1'b0;
    if (free) {writing_q, reading_q} <= {writes, reads};
    if (done) {s_axil_bvalid, s_axil_rvalid, writing_q, reading_q} <= {writing_q, reading_q, 2'b00};
    if (rst_i) {s_axil_bvalid, s_axil_rvalid, writing_q, reading_q} <= 0;
  end

  pixlock_isp_core #(
      .MAX_WIDTH(MAX_WIDTH), .MAX_HEIGHT(MAX_HEIGHT), .WITH_MIRROR(WITH_MIRROR),
      .WITH_DECOMPAND(WITH_DECOMPAND), .WITH_PATTERN(WITH_PATTERN), .WITH_DEFECT(WITH_DEFECT),
      .WITH_DENOISE(WITH_DENOISE), .WITH_SHADING(WITH_SHADING), .WITH_TONE(WITH_TONE),
      .WITH_SHARPEN(WITH_SHARPEN), .WITH_EFFECT(WITH_EFFECT), .WITH_BLOCK_STATS(WITH_BLOCK_STATS)
  ) core (
      .clk_i(clk_i), .rst_i(rst_i), .bus_valid_i(writes || reads), .bus_ready_o(ready),
      .bus_write_i(writes ? s_axil_wstrb[1:0] : 2'b00), .bus_address_i(address),
      .bus_data_i(s_axil_wdata[15:0]), .bus_done_o(done), .bus_refused_o(refused), .bus_data_o(data),
      .auto_start_i(1'b1), .standby_i(1'b0), .cut_i(1'b0), .output_busy_i(1'b0), .overrun_i(1'b0),
      .gpio_i(5'd0), .restart_o(), .booting_o(), .idle_o(idle), .configured_o(), .streams_o(),
      .configuring_o(), .learnt_o(exposure_valid_o),
      .error_o(error_o), .sensor_time_o(exposure_time_o), .sensor_gain_o(exposure_gain_o), .live_o(live),
      .in_valid_i(s_axis_tvalid), .in_ready_o(s_axis_tready), .in_data_i(s_axis_tdata),
      .in_first_i(s_axis_tuser), .in_last_i(s_axis_tlast), .out_valid_o(m_axis_tvalid),
      .out_ready_i(m_axis_tready), .out_data_o(m_axis_tdata), .out_first_o(m_axis_tuser),
      .out_last_o(m_axis_tlast)
  );
endmodule

// The I2C slave, at 0x90 or 0xBA, as a master of the register bus. A transfer begins with a 16-bit
// address, which moves on with each byte. Each byte is written by itself. A word is read once, at its
// first byte, so its halves belong together.
//
// Timing: that of pixlock_host_i2c, which never stretches the clock.
// Reset: one clock.
/* verilator lint_off TIMESCALEMOD */
module pixlock_isp_slave (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        scl_i,
    input  wire        sda_i,
    input  wire        alternate_i,
    output wire        sda_low_o,
    output reg         bus_valid_o,
    input  wire        bus_ready_i,
    output reg  [ 1:0] bus_write_o,
    output reg  [15:0] bus_address_o,
    output wire [15:0] bus_data_o,
    input  wire [15:0] bus_data_i
);
  /* verilator lint_off PINCONNECTEMPTY */
  localparam [15:0] FIFO_DATA = 16'h0050;

  reg [15:0] address_q;
  reg [7:0] data_q;
  reg address_low_q, has_word_q;
  wire starts, gives_address, writes, fetches;
  wire [7:0] received;

  // The master acknowledges each byte but the last, so nothing is fetched that it will not read.
  wire reads = fetches && !received[0];
  wire [15:0] next_address = address_q == FIFO_DATA + 16'd1 ? FIFO_DATA : address_q + 16'd1;

  assign bus_data_o = {data_q, data_q};

  pixlock_host_i2c #(.DEVICE_ADDRESS(7'h48), .ALTERNATE_ADDRESS(7'h5D)) i2c (
      .clk_i(clk_i), .enable_i(!rst_i), .scl_i(scl_i), .sda_i(sda_i), .alternate_i(alternate_i),
      .sda_low_o(sda_low_o), .start_o(starts), .address_o(gives_address), .write_o(writes),
      .fetch_o(fetches), .taken_o(), .byte_o(received),
      .rdata_i(bus_address_o[0] ? bus_data_i[7:0] : bus_data_i[15:8])
  );

  always @(posedge clk_i) begin
    if (bus_ready_i) bus_valid_o <= 1'b0;
    if (starts) has_word_q <= 1'b0;
    if (gives_address) {address_q[15:8], address_low_q} <= {received, 1'b1};
    if (writes && address_low_q) begin
      {address_q[7:0], address_low_q} <= {received, 1'b0};
    end else if (writes || reads) begin
      {bus_address_o, address_q, data_q} <= {address_q, next_address, received};
      bus_write_o <= {2{writes}} & {!address_q[0], address_q[0]};
      bus_valid_o <= writes || !(has_word_q && address_q[0]);
      has_word_q <= 1'b1;
    end
    if (rst_i) {bus_valid_o, address_q, address_low_q} <= 0;
  end
endmodule

// Stage `queue`: holds whole frames for the host, in a memory with one port. It never holds the source up. A
// frame is dropped if it does not fit, if it ends marked as bad, or if two whole ones are already waiting,
// which bounds the latency. One that began before open_i rose is ignored.
//
// The reader may go back to what it last kept, to send a packet again.
//
// Timing: a byte on every second clock, and the other clocks read. Outputs follow a command within six.
// Reset: one clock. open_i low empties the queue.
/* verilator lint_off TIMESCALEMOD */
module pixlock_uvc_queue #(
    parameter ADDR_BITS = 17  // at least 10
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        open_i,
    input  wire        in_valid_i,
    output reg         in_ready_o,
    input  wire [ 7:0] in_data_i,
    input  wire        in_last_i,
    input  wire        in_bad_i,    // with in_last_i
    output reg         frame_o,     // a whole one waits
    output reg  [ 7:0] data_o,
    output wire [ 9:0] left_o,      // bytes of it, unless far_o
    output reg         far_o,
    output reg         empty_o,
    input  wire        take_i,
    input  wire        rewind_i,
    input  wire        keep_i,      // frees the bytes taken
    input  wire        close_i,     // with keep_i: the frame has gone
    output reg  [15:0] dropped_o
);
  reg [7:0] memory[0:(1<<ADDR_BITS)-1];
  reg [ADDR_BITS-1:0] address_q;
  reg [7:0] stored_q, fetched_q;
  reg [1:0] fetches_q;
  // In the order of age: kept, read, the end of the first frame, the end of the last, and write.
  reg [ADDR_BITS:0] kept_q, read_q, end_q, whole_q, write_q, left_q;
  reg second_q, inside_q, unwanted_q, spoiled_q, blocked_q, commits_q, drops_q, stores_q;

  wire takes = in_valid_i && in_ready_o;
  wire writes = takes && !blocked_q;
  wire ends = takes && in_last_i && !unwanted_q && open_i;
  wire lost = blocked_q || in_bad_i || (frame_o && second_q);
  wire [ADDR_BITS-1:0] address = in_ready_o ? write_q[ADDR_BITS-1:0] : read_q[ADDR_BITS-1:0];

  assign left_o = left_q[9:0];

  // The port has registers of its own, as an iCE40's SPRAM lies far from the logic.
  always @(posedge clk_i) begin
    {stores_q, address_q, stored_q} <= {writes, address, in_data_i};
    if (stores_q) memory[address_q] <= stored_q;
    else fetched_q <= memory[address_q];
    fetches_q <= {fetches_q[0], !in_ready_o};
    if (fetches_q[1]) data_o <= fetched_q;
  end

  always @(posedge clk_i) begin
    // A drop moves the write pointer, so blocked_q needs a clock more.
    in_ready_o <= !in_ready_o && !drops_q;
    blocked_q  <= write_q == {!kept_q[ADDR_BITS], kept_q[ADDR_BITS-1:0]} || spoiled_q || unwanted_q;
    {commits_q, drops_q} <= {ends && !lost, ends && lost};
    if (takes) begin
      {inside_q, spoiled_q} <= {!in_last_i, !in_last_i && blocked_q};
      unwanted_q <= !in_last_i && (unwanted_q || !open_i);
    end else if (!open_i) begin
      unwanted_q <= inside_q;
    end

    if (writes) write_q <= write_q + 1'b1;
    if (drops_q) {write_q, dropped_o} <= {whole_q, dropped_o + 16'd1};
    if (!frame_o) {end_q, frame_o, second_q} <= {whole_q, second_q, 1'b0};
    if (commits_q) {whole_q, second_q} <= {write_q, 1'b1};

    if (take_i) read_q <= read_q + 1'b1;
    if (rewind_i) read_q <= kept_q;
    if (keep_i) kept_q <= read_q;
    if (close_i) frame_o <= 1'b0;
    left_q <= end_q - read_q;
    {far_o, empty_o} <= {|left_q[ADDR_BITS:10], left_q == 0};

    if (!open_i) {kept_q, read_q, whole_q, write_q, frame_o, second_q} <= 0;
    if (rst_i) {in_ready_o, inside_q, unwanted_q, spoiled_q, commits_q, drops_q, dropped_o} <= 0;
  end
endmodule

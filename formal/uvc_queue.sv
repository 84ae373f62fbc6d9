// pixlock_uvc_queue never writes over a byte that its reader has not yet kept, whatever the source does.
module uvc_queue (
    input wire clk_i, rst_i, open_i, in_valid_i, in_last_i, in_bad_i, take_i, rewind_i, keep_i, close_i,
    input wire [7:0] in_data_i
);
  wire started, in_ready_o, frame_o;
  (* hierconn *) wire [10:0] \dut.kept_q , \dut.read_q , \dut.end_q , \dut.whole_q , \dut.write_q ;
  (* hierconn *) wire [9:0] \dut.address ;
  (* hierconn *) wire \dut.writes , \dut.blocked_q , \dut.commits_q , \dut.drops_q ;

  first_reset reset (.clk_i, .rst_i(rst_i && !open_i), .started_o(started));
  pixlock_uvc_queue #(.ADDR_BITS(10)) dut (.data_o(), .left_o(), .far_o(), .empty_o(), .dropped_o(), .*);

  wire [10:0] kept = \dut.kept_q , read = \dut.read_q , whole = \dut.whole_q , write = \dut.write_q ;
  wire [10:0] frame_end = frame_o ? \dut.end_q : read;
  wire [10:0] full = kept ^ 11'd1024;
  // Pointers are in order round a ring if they step down once. Z3 finds that easier than their distances.
  wire [2:0] steps_down =
      3'd0 + (kept > read) + (read > frame_end) + (frame_end > whole) + (whole > write) + (write > full) + (full > kept);

  always @* begin
    // The reader stays inside its frame.
    if (take_i) assume (read != frame_end);
    assume (!(keep_i && rewind_i));

    if (started) begin
      in_order : assert (steps_down == 1);
      if (\dut.writes ) spares_unkept : assert (\dut.address == write[9:0] && write != full);
      writes_after_a_keep : cover (\dut.writes && kept != 0);
      // These two only help the induction.
      if (in_ready_o && write == full) full_is_known : assert (\dut.blocked_q );
      one_fate : assert (!(\dut.commits_q && \dut.drops_q ));
    end
  end
endmodule

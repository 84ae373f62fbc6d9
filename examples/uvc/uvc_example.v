// The least that talks to pixlock_uvc: a host that resets the bus, asks for the device descriptor on D+ and
// D-, and prints the IDs in it. No output of the camera may be X or Z after its reset.
module uvc_example #(
    parameter VENDOR_ID  = 'h1209,
    parameter PRODUCT_ID = 'h0001
);
  localparam [1:0] J = 2'b10, K = 2'b01, SE0 = 2'b00;
  localparam [7:0] SYNC = 8'h80, SETUP = 8'h2D, IN = 8'h69, DATA0 = 8'hC3, DATA1 = 8'h4B, ACK = 8'hD2;
  // The first byte is the lowest. Each ends in its CRC.
  localparam [15:0] ENDPOINT_0 = 16'h1000;
  localparam [79:0] GET_DEVICE_DESCRIPTOR = 80'hF4E0_0012_0000_0100_06_80;
  localparam BIT = 8;  // four clocks

  reg clk = 1'b0, video_clk = 1'b0, rst = 1'b1;
  always #1 clk = !clk;
  always #2 video_clk = !video_clk;

  reg [1:0] host = J;
  wire dp, dn, drive, pull_up, configured, suspended, video_rst, ready, streaming, control_valid;
  wire [15:0] dropped;
  wire [1:0] bus = drive ? {dp, dn} : host;
  wire [25:0] outputs = {dp, dn, drive, pull_up, configured, suspended, dropped, video_rst, ready, streaming, control_valid};

  // NRZI: a zero is a change. One is stuffed after six ones, and none of these packets has as many.
  task send(input integer bytes, input [87:0] packet);
    integer i;
    reg [95:0] bits;
    begin
      bits = {packet, SYNC};
      for (i = 0; i < 8 + 8 * bytes; i = i + 1) #BIT host = bits[i] ? host : ~host;
      #BIT host = SE0;
      #(2 * BIT) host = J;
      #(2 * BIT);
    end
  endtask

  reg [8*22-1:0] reply;  // SYNC, PID, data and CRC

  task receive(input [7:0] pid, input integer bytes);
    integer count, ones;
    reg [1:0] last;
    begin
      {reply, count, ones} = 0;
      last = J;
      wait (bus == K) #(BIT / 2);
      while (bus != SE0) begin
        reply[count] = bus == last;
        if (ones != 6) count = count + 1;
        ones = bus == last ? ones + 1 : 0;
        last = bus;
        #BIT;
      end
      if (reply[15:0] !== {pid, SYNC} || count != 8 + 8 * bytes) $fatal(1, "the reply is %0d bits: %h", count, reply);
      wait (!drive) #(2 * BIT);
    end
  endtask

  initial begin
    repeat (8) @(negedge video_clk);
    rst = 1'b0;
    wait (pull_up);
    #(10 * BIT) host = SE0;
    #(40 * BIT) host = J;
    #(10 * BIT) send(3, {ENDPOINT_0, SETUP});
    send(11, {GET_DEVICE_DESCRIPTOR, DATA0});
    receive(ACK, 1);
    send(3, {ENDPOINT_0, IN});
    receive(DATA1, 21);
    send(1, ACK);
    $display("vendor %h, product %h", reply[8*10+:16], reply[8*12+:16]);
    if (reply[8*10+:32] !== {PRODUCT_ID[15:0], VENDOR_ID[15:0]}) $fatal(1, "these are not its IDs");
    $finish;
  end

  initial #(1000 * BIT) $fatal(1, "the camera did not answer");
  always @(posedge clk) if (!rst && ^outputs === 1'bx) $fatal(1, "an output is unknown: %b", outputs);

  // The number and value of a control mean something only with control_valid_o.
  pixlock_uvc #(.VENDOR_ID(VENDOR_ID), .PRODUCT_ID(PRODUCT_ID)) camera (
      .clk_i(clk), .rst_i(rst), .usb_dp_i(bus[1]), .usb_dn_i(bus[0]), .usb_dp_o(dp), .usb_dn_o(dn),
      .usb_drive_o(drive), .usb_pull_up_o(pull_up), .bulk_i(1'b0), .button_i(1'b0), .audio_valid_i(1'b0),
      .audio_data_i(16'd0), .configured_o(configured), .suspended_o(suspended), .dropped_o(dropped),
      .video_clk_i(video_clk), .video_rst_o(video_rst), .width_i(11'd640), .height_i(11'd480), .quality_i(7'd0),
      .s_axis_tvalid(1'b0), .s_axis_tready(ready), .s_axis_tdata(16'd0), .s_axis_tuser(1'b0), .s_axis_tlast(1'b0),
      .streaming_o(streaming), .control_valid_o(control_valid), .control_number_o(), .control_value_o()
  );
endmodule

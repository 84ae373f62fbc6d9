// The least that drives pixlock_isp: it sets the frame size over AXI4-Lite, and sends two frames of a
// generated mosaic through a receiver that stalls now and then. Writes the pixels to frames.yuyv.
module isp_example #(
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
);
  localparam WIDTH = 32, HEIGHT = 16, FRAMES = 2;

  reg clk = 1'b0;
  reg rst = 1'b1;
  always #1 clk = !clk;
  always @(posedge clk) rst <= 1'b0;

  reg [15:0] address = 0, written = 0;
  reg writes = 1'b0, reads = 1'b0, streaming = 1'b0;
  wire write_taken, write_done, read_taken, read_done;
  wire [31:0] read_data;

  task write(input [15:0] at, input [15:0] value);
    begin
      {address, written, writes} <= {at, value, 1'b1};
      @(posedge clk) while (write_taken !== 1'b1) @(posedge clk);
      writes <= 1'b0;
      while (!write_done) @(posedge clk);
    end
  endtask

  task read(input [15:0] at);
    begin
      {address, reads} <= {at, 1'b1};
      @(posedge clk) while (!read_taken) @(posedge clk);
      reads <= 1'b0;
      while (!read_done) @(posedge clk);
    end
  endtask

  integer file, plain;
  initial begin
    file = $fopen("frames.yuyv", "wb");
    @(negedge rst) write(16'hC800, WIDTH);  // input
    write(16'hC802, HEIGHT);
    write(16'hCA90, WIDTH);  // crop
    write(16'hCA92, HEIGHT);
    if ($value$plusargs("plain=%d", plain) && plain) begin
      write(16'hC810, 0);  // decompand
      write(16'hC830, 0);  // defect
      write(16'hC850, 0);  // denoise
      write(16'hC8A0, 0);  // tone
      write(16'hC8C0, 0);  // sharpen
      write(16'hC9D0, 0);  // effect
    end
    write(16'hFC00, 16'h2800);  // Change-Config, which is over when the doorbell clears
    write(16'h0040, 16'h8100);
    read(16'h0040);
    while (read_data[15]) read(16'h0040);
    if (read_data[15:0] !== 0) $fatal(1, "the settings were refused with %0d", read_data[15:0]);
    streaming <= 1'b1;
  end

  // RGGB: red grows to the right, and blue downwards.
  integer sent = 0, received = 0;
  wire [15:0] x = sent % WIDTH, y = sent / WIDTH % HEIGHT;
  wire [15:0] sample = 16'h1000 + (x[0] != y[0] ? 16'h4000 : x[0] ? y << 11 : x << 10);
  wire sample_valid = streaming && sent < FRAMES * WIDTH * HEIGHT;
  wire sample_ready, pixel_valid;
  reg pixel_ready = 1'b0;
  wire [23:0] pixel;
  wire [4:0] error;

  always @(posedge clk) begin
    if (sample_valid && sample_ready) sent <= sent + 1;
    pixel_ready <= $random % 4 != 0;
    if (streaming && (error !== 0 || (pixel_valid !== 1'b0 && ^pixel[15:0] === 1'bx))) begin
      $fatal(1, "error bits %b, pixel %h", error, pixel);
    end
    if (streaming && pixel_valid && pixel_ready) begin
      $fwrite(file, "%c%c", pixel[7:0], pixel[15:8]);
      received <= received + 1;
    end
    if (received == FRAMES * WIDTH * HEIGHT) begin
      $fclose(file);
      $display("wrote %0d frames of %0dx%0d to frames.yuyv", FRAMES, WIDTH, HEIGHT);
      $finish;
    end
    if ($time > 100000) $fatal(1, "only %0d pixels came", received);
  end

  pixlock_isp #(
      .MAX_WIDTH(MAX_WIDTH), .MAX_HEIGHT(MAX_HEIGHT), .WITH_MIRROR(WITH_MIRROR),
      .WITH_DECOMPAND(WITH_DECOMPAND), .WITH_PATTERN(WITH_PATTERN), .WITH_DEFECT(WITH_DEFECT),
      .WITH_DENOISE(WITH_DENOISE), .WITH_SHADING(WITH_SHADING), .WITH_TONE(WITH_TONE),
      .WITH_SHARPEN(WITH_SHARPEN), .WITH_EFFECT(WITH_EFFECT), .WITH_BLOCK_STATS(WITH_BLOCK_STATS)
  ) isp (
      .clk_i(clk), .rst_i(rst), .s_axis_tvalid(sample_valid), .s_axis_tready(sample_ready),
      .s_axis_tdata(sample), .s_axis_tuser(x == 0 && y == 0), .s_axis_tlast(x == WIDTH - 1),
      .m_axis_tvalid(pixel_valid), .m_axis_tready(pixel_ready), .m_axis_tdata(pixel), .m_axis_tuser(),
      .m_axis_tlast(), .s_axil_awvalid(writes), .s_axil_awready(write_taken), .s_axil_awaddr({address, 1'b0}),
      .s_axil_wvalid(writes), .s_axil_wready(), .s_axil_wdata({16'd0, written}), .s_axil_wstrb(4'hF),
      .s_axil_bvalid(write_done), .s_axil_bready(1'b1), .s_axil_bresp(), .s_axil_arvalid(reads),
      .s_axil_arready(read_taken), .s_axil_araddr({address, 1'b0}), .s_axil_rvalid(read_done),
      .s_axil_rready(1'b1), .s_axil_rdata(read_data), .s_axil_rresp(), .exposure_time_o(),
      .exposure_gain_o(), .exposure_valid_o(), .flip_o(), .error_o(error), .busy_o()
  );
endmodule

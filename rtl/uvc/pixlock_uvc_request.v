// Stage `request`: endpoint 0. It answers the standard requests (USB 2.0, 9.4) and UVC's, and keeps the state
// that they set. Any other request stalls. All but SET_ADDRESS take effect before their status stage, so a
// lost ACK there changes nothing.
//
// Timing: as pixlock_usb_transaction and pixlock_usb_packet ask of an endpoint.
// Reset: one clock of bus_reset_i, which rst_i must raise too.
/* verilator lint_off TIMESCALEMOD */
module pixlock_uvc_request #(
    parameter            VENDOR_ID        = 'h1209,
    parameter            PRODUCT_ID       = 'h0001,
    parameter [8*31-1:0] NAME             = "pixlock camera",
    parameter            MILLIAMPS        = 500,
    parameter            WIDTH            = 640,
    parameter            HEIGHT           = 480,
    parameter            FRAME_RATE       = 30,
    parameter            QUEUE_BYTES      = 131072,
    parameter            SAMPLE_RATE      = 8000,
    parameter            WITH_ISOCHRONOUS = 1,
    parameter            WITH_BULK        = 1,
    parameter            WITH_RESIZE      = 1,
    parameter            WITH_YUY2        = 1,
    parameter            WITH_MICROPHONE  = 1,
    parameter            WITH_BUTTON      = 1,
    parameter            WITH_CONTROLS    = 1
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        bus_reset_i,
    input  wire        bulk_i,
    input  wire        setup_i,
    input  wire        receiving_i,
    input  wire        received_i,
    input  wire        byte_i,
    input  wire [ 7:0] data_i,
    input  wire [ 9:0] index_i,
    input  wire        delivered_i,
    input  wire        polled_i,          // a pulse: an IN on the video endpoint
    output wire        stall_o,
    output wire        ready_o,
    output wire        more_o,
    output reg  [ 7:0] data_o,
    output wire        moving_o,
    output wire [ 6:0] new_address_o,
    output reg         configured_o,
    output reg  [ 2:1] halted_o,          // by endpoint
    output reg  [ 2:1] restart_o,         // pulses, for their toggles
    output reg         streaming_o,       // low for a clock or more before each new stream
    output wire [ 5:0] mode_o,            // as in pixlock_uvc_probe
    output reg  [ 1:0] packet_o,          // the alternate setting less one
    output reg         listening_o,
    output wire        control_valid_o,
    output wire [ 2:0] control_number_o,
    output wire [15:0] control_value_o
);
  localparam [3:0] GET_STATUS = 4'd0, CLEAR_FEATURE = 4'd1, SET_FEATURE = 4'd3, SET_ADDRESS = 4'd5;
  localparam [3:0] GET_DESCRIPTOR = 4'd6, GET_CONFIGURATION = 4'd8, SET_CONFIGURATION = 4'd9;
  localparam [3:0] GET_INTERFACE = 4'd10, SET_INTERFACE = 4'd11;
  localparam [2:0] CUR = 3'd1, RES = 3'd4, LEN = 3'd5, INFO = 3'd6;
  localparam [3:0] HAS_ENDPOINT = {WITH_MICROPHONE != 0, WITH_BUTTON != 0, 2'b11};

  // The first pace at which the largest packets carry so many bytes.
  function [1:0] fastest(input integer bytes);
    fastest = bytes * FRAME_RATE <= 1_000_000 ? 2'd0 : bytes * FRAME_RATE <= 2_000_000 ? 2'd1 :
              bytes * FRAME_RATE <= 3_000_000 ? 2'd2 : 2'd3;
  endfunction
  localparam [5:0] FASTEST_YUY2 = {fastest(2 * 176 * 144), fastest(2 * 160 * 120), fastest(2 * 128 * 96)};

  wire [7:0] kind, request_code, data_byte, descriptor_data, probe_data, control_data;
  wire [15:0] value, target;
  wire [10:0] length;
  wire [9:0] offset, descriptor_size;
  wire [2:0] control_size;
  wire asked, given, act, status, control_exists, in_range;
  reg [9:0] size_q;
  reg known_q, accepts_q;

  pixlock_usb_control transfer (
      .clk_i(clk_i), .rst_i(bus_reset_i), .setup_i(setup_i), .receiving_i(receiving_i), .received_i(received_i),
      .byte_i(byte_i), .data_i(data_i), .index_i(index_i), .delivered_i(delivered_i), .stall_o(stall_o),
      .ready_o(ready_o), .more_o(more_o), .type_o(kind), .request_o(request_code), .value_o(value), .target_o(target),
      .length_o(length), .known_i(known_q), .size_i(size_q), .accepts_i(accepts_q), .offset_o(offset),
      .byte_o(data_byte), .asked_o(asked), .given_o(given), .act_o(act), .status_o(status)
  );

  // The request is decoded in three steps while its CRC arrives: the fields, what they name, and the verdict.
  wire reads = kind[7];
  wire [3:0] code = request_code[3:0], selector = value[11:8];
  wire [1:0] number = target[1:0], entity = target[9:8];
  reg to_device_q, to_interface_q, to_endpoint_q, video_class_q, short_q, no_data_q, probe_sized_q;
  reg small_value_q, no_selector_q, selects_q, no_target_q, interface_q, endpoint_q, entity_q, alternate_q;
  reg tells_status_q, halts_q, addresses_q, describes_q, tells_configuration_q, configures_q;
  reg tells_interface_q, sets_interface_q, probes_q, tells_error_q, controls_q;

  always @(posedge clk_i) begin
    if (receiving_i) begin
      to_device_q    <= kind[6:0] == 7'h00 && request_code[7:4] == 4'd0;
      to_interface_q <= kind[6:0] == 7'h01 && request_code[7:4] == 4'd0;
      to_endpoint_q  <= kind[6:0] == 7'h02 && request_code[7:4] == 4'd0;
      video_class_q  <= kind[6:0] == 7'h21 && request_code[7:3] == {reads, 4'd0} && configured_o;
      short_q        <= length[10:3] == 8'd0;
      no_data_q      <= !reads && length == 11'd0;
      probe_sized_q  <= length == 11'd26 || length == 11'd34;
      small_value_q  <= value[7:1] == 7'd0 && value[15:12] == 4'd0;
      no_selector_q  <= value[15:7] == 9'd0;
      no_target_q    <= target == 16'd0;
      entity_q       <= target[15:10] == 6'd0 && target[7:1] == 7'd0;
      interface_q    <= target[15:2] == 14'd0 && (WITH_MICROPHONE != 0 || !number[1]) && configured_o;
      endpoint_q     <= target[15:8] == 8'd0 && target[6:2] == 5'd0 &&
                        (number == 2'd0 || (target[7] && HAS_ENDPOINT[number] && configured_o));
      alternate_q    <= value[6:3] == 4'd0 && (value[2:0] == 3'd0 || (number == 2'd3 && value[2:0] == 3'd1) ||
                        (number == 2'd1 && !bulk_i && value[2:0] <= 3'd4));
      selects_q      <= video_class_q && entity_q && small_value_q && !value[0] &&
                        (reads ? code[2:0] != 3'd0 : code[2:0] == CUR);
    end
  end

  wire may_halt = number == 2'd2 || (number == 2'd1 && bulk_i);
  wire asks_current = code[2:0] == CUR, asks_about = code[2:0] == LEN || code[2:0] == INFO;
  reg zero_value_q, probe_code_q, control_code_q;

  always @(posedge clk_i) begin
    if (receiving_i) begin
      zero_value_q   <= no_selector_q && small_value_q && !value[0];
      probe_code_q   <= !reads ? probe_sized_q : selector[0] ? code[2:0] != RES : asks_current || asks_about;
      control_code_q <= reads || (short_q && length[2:0] == control_size);

      tells_status_q <= reads && code == GET_STATUS && zero_value_q &&
          ((to_device_q && no_target_q) || (to_interface_q && interface_q) || (to_endpoint_q && endpoint_q));
      halts_q <= no_data_q && to_endpoint_q && endpoint_q && zero_value_q &&
          (code == CLEAR_FEATURE || (code == SET_FEATURE && may_halt));
      addresses_q <= no_data_q && to_device_q && code == SET_ADDRESS && no_selector_q && no_target_q;
      describes_q <= reads && to_device_q && code == GET_DESCRIPTOR && small_value_q && selector[3:2] == 2'd0 &&
          (value[0] ? &selector[1:0] : |selector[1:0]);
      tells_configuration_q <= reads && to_device_q && code == GET_CONFIGURATION && zero_value_q && no_target_q;
      configures_q <= no_data_q && to_device_q && code == SET_CONFIGURATION && no_selector_q && small_value_q &&
          no_target_q;
      tells_interface_q <= reads && to_interface_q && code == GET_INTERFACE && zero_value_q && interface_q;
      sets_interface_q <= no_data_q && to_interface_q && code == SET_INTERFACE && no_selector_q && interface_q &&
          alternate_q;
      probes_q <= selects_q && {entity, number[0]} == 3'b001 && (selector == 4'd1 || selector == 4'd2) &&
          probe_code_q;
      tells_error_q <= selects_q && {entity, number[0]} == 3'b000 && selector == 4'd2 && reads &&
          (asks_current || code[2:0] == INFO);
      controls_q <= selects_q && !number[0] && control_exists && control_code_q;

      known_q <= |{tells_status_q, halts_q, addresses_q, describes_q, tells_configuration_q, configures_q,
                   tells_interface_q, sets_interface_q, probes_q, tells_error_q, controls_q};
    end
  end

  // The reply.
  reg [1:0] choice_q;
  reg [5:0] brief_q;  // the first byte of a reply that has no more to say
  reg [2:0] error_q, shown_error_q;
  reg from_probe_q, from_controls_q, first_q;
  wire about = video_class_q && asks_about;
  wire [2:0] alternate = streaming_o && !bulk_i ? {1'b0, packet_o} + 3'd1 : 3'd0;

  always @(posedge clk_i) begin
    choice_q <= &selector[1:0] ? {1'b1, value[0]} : {1'b0, selector[1]};
    {from_probe_q, from_controls_q} <= {probes_q && !about, controls_q && !about};
    size_q <= describes_q ? descriptor_size : from_probe_q ? 10'd34 : from_controls_q ? {7'd0, control_size} :
              tells_status_q || (about && code[0]) ? 10'd2 : 10'd1;
    if (about) brief_q <= !code[0] ? {4'd0, !tells_error_q, 1'b1} : probes_q ? 6'd34 : {3'd0, control_size};
    else if (video_class_q) brief_q <= {3'd0, shown_error_q};
    else if (to_endpoint_q) brief_q <= {5'd0, number == 2'd1 ? halted_o[1] : number == 2'd2 && halted_o[2]};
    else if (tells_interface_q) brief_q <= number == 2'd1 ? {3'd0, alternate} : {5'd0, &number && listening_o};
    else brief_q <= {5'd0, tells_configuration_q && configured_o};
    first_q <= !index_i[0];
    data_o <= describes_q ? descriptor_data : from_probe_q ? probe_data : from_controls_q ? control_data :
              {2'd0, first_q ? brief_q : 6'd0};
    accepts_q <= probes_q || in_range;
  end

  // What the requests do.
  reg commits_q, resumes_q, polled_q;
  assign {moving_o, new_address_o} = {status && addresses_q, value[6:0]};

  always @(posedge clk_i) begin
    restart_o <= 0;
    if (act && configures_q) {configured_o, restart_o} <= {value[0], 2'b11};
    if (act && sets_interface_q) restart_o <= {number == 2'd0, number == 2'd1};
    if (act && halts_q && !code[1]) restart_o <= {number == 2'd2, number == 2'd1 && bulk_i};
    halted_o <= halted_o & ~restart_o;
    if (act && halts_q && code[1]) halted_o <= halted_o | number;

    // A commit in mid-stream starts the stream anew, so that no frame of the old mode is left.
    commits_q <= act && probes_q && selector[1];
    resumes_q <= (commits_q && (bulk_i || streaming_o)) ||
                 (restart_o[1] && sets_interface_q && value[2:0] != 3'd0);
    if (resumes_q) streaming_o <= 1'b1;
    // Linux stops a bulk stream by clearing its halt. macOS does the same before it first polls, and means no stop.
    if ((restart_o[1] && (polled_q || !halts_q)) || commits_q) streaming_o <= 1'b0;
    if (polled_i || commits_q || bus_reset_i) polled_q <= polled_i;
    if (restart_o[1]) packet_o <= sets_interface_q ? value[1:0] - 2'd1 : 2'd3;
    if (act && (configures_q || (sets_interface_q && &number))) listening_o <= sets_interface_q && value[0];

    // UVC's codes: 4 is a value out of range, and 7 an invalid request.
    if (asked) shown_error_q <= error_q;
    if (asked && kind[6:5] == 2'b01) error_q <= known_q ? 3'd0 : 3'd7;
    if (given && !accepts_q) error_q <= 3'd4;

    if (bus_reset_i) {configured_o, halted_o, streaming_o, listening_o, error_q, commits_q, resumes_q, restart_o} <= 0;
  end

  pixlock_uvc_descriptors #(
      .VENDOR_ID(VENDOR_ID), .PRODUCT_ID(PRODUCT_ID), .NAME(NAME), .MILLIAMPS(MILLIAMPS), .WIDTH(WIDTH),
      .HEIGHT(HEIGHT), .FRAME_RATE(FRAME_RATE), .QUEUE_BYTES(QUEUE_BYTES), .SAMPLE_RATE(SAMPLE_RATE),
      .WITH_ISOCHRONOUS(WITH_ISOCHRONOUS), .WITH_BULK(WITH_BULK), .WITH_RESIZE(WITH_RESIZE), .WITH_YUY2(WITH_YUY2),
      .WITH_MICROPHONE(WITH_MICROPHONE), .WITH_BUTTON(WITH_BUTTON), .WITH_CONTROLS(WITH_CONTROLS),
      .FASTEST_YUY2(FASTEST_YUY2)
  ) descriptors (
      .clk_i(clk_i), .bulk_i(bulk_i), .choice_i(choice_q), .offset_i(offset), .size_o(descriptor_size),
      .data_o(descriptor_data)
  );
  pixlock_uvc_probe #(
      .FRAME_RATE(FRAME_RATE), .QUEUE_BYTES(QUEUE_BYTES), .WITH_RESIZE(WITH_RESIZE), .WITH_YUY2(WITH_YUY2),
      .FASTEST_YUY2(FASTEST_YUY2)
  ) probe (
      .clk_i(clk_i), .rst_i(bus_reset_i), .bulk_i(bulk_i), .byte_i(data_byte), .data_i(data_i),
      .commit_i(selector[1]), .set_i(act && probes_q), .request_i(code[2:0]), .offset_i(offset[5:0]),
      .data_o(probe_data), .mode_o(mode_o)
  );

  generate
    if (WITH_CONTROLS != 0) begin : with_controls
      pixlock_uvc_controls #(.FRAME_RATE(FRAME_RATE)) controls (
          .clk_i(clk_i), .rst_i(rst_i), .entity_i(entity), .selector_i(selector), .request_i(code[2:0]),
          .byte_i(data_byte[3:0]), .data_i(data_i), .set_i(act && controls_q), .offset_i(offset[1:0]),
          .exists_o(control_exists), .size_o(control_size), .in_range_o(in_range), .data_o(control_data),
          .changed_o(control_valid_o), .number_o(control_number_o), .value_o(control_value_o)
      );
    end else begin : without_controls
      wire unused = rst_i;
      assign {control_exists, control_size, in_range, control_data} = 0;
      assign {control_valid_o, control_number_o, control_value_o} = 0;
    end
  endgenerate
endmodule

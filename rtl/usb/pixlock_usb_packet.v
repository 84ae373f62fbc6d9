// Stage `packet`: between bits and packets (USB 2.0, 8.3 and 8.4). It checks the PID, the length and the CRC
// of what arrives, and adds the CRC to what leaves. The bus is half duplex, so both ways share the registers.
//
// Timing: byte_o pulses for each byte after the PID, the CRC's too, and data_o holds for two more clocks.
// done_o pulses after the EOP, with good_o. When sending, more_i and data_i are read 32 clocks or more after
// send_i or next_o.
// Reset: one clock drops the packet.
/* verilator lint_off TIMESCALEMOD */
module pixlock_usb_packet (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       rx_start_i,
    input  wire       rx_valid_i,
    input  wire       rx_bit_i,
    input  wire       rx_end_i,
    input  wire       rx_error_i,
    output reg        tx_valid_o,
    output reg        tx_bit_o,
    input  wire       tx_taken_i,
    output reg  [3:0] pid_o,
    output reg        byte_o,
    output reg  [7:0] data_o,
    output reg        done_o,
    output reg        good_o,
    input  wire       send_i,
    input  wire [3:0] pid_i,
    input  wire       more_i,
    input  wire [7:0] data_i,
    output reg        next_o
);
  localparam [1:0] TOKEN = 2'b01, DATA = 2'b11, HANDSHAKE = 2'b10;

  reg [2:0] bits_q;
  reg [3:0] bytes_q;  // fills with ones, from the PID on
  reg [1:0] trailer_q;  // the same for the CRC that is being sent
  reg [4:0] crc5_q;
  reg [15:0] crc16_q;
  reg whole_q, has_data_q, pid_good_q, crc5_good_q, crc16_good_q, ended_q;

  wire shifts = rx_valid_i || tx_taken_i;
  // As the CRC leaves it is fed itself, and so only shifts.
  wire feedback = crc16_q[0] ^ (tx_valid_o ? tx_bit_o ^ trailer_q[0] : rx_bit_i);
  wire loads = whole_q && tx_valid_o && has_data_q && !trailer_q[0] && more_i;

  always @(posedge clk_i) begin
    whole_q  <= shifts && &bits_q;
    byte_o   <= whole_q && !tx_valid_o && bytes_q[0];
    next_o   <= loads;
    tx_bit_o <= trailer_q[0] ? !crc16_q[0] : data_o[0];
    {done_o, ended_q} <= {ended_q, rx_end_i};

    if (shifts) begin
      data_o  <= {rx_bit_i, data_o[7:1]};
      bits_q  <= bits_q + 3'd1;
      crc5_q  <= crc5_q >> 1 ^ (crc5_q[0] != rx_bit_i ? 5'h14 : 5'h00);
      crc16_q <= crc16_q >> 1 ^ (feedback ? 16'hA001 : 16'h0000);
    end
    if (!bytes_q[0]) {crc5_q, crc16_q} <= {21{1'b1}};

    if (whole_q) begin
      bytes_q <= {bytes_q[2:0], 1'b1};
      {crc5_good_q, crc16_good_q} <= {crc5_q == 5'h06, crc16_q == 16'hB001};
      if (!bytes_q[0]) {pid_o, pid_good_q} <= {data_o[3:0], data_o[3:0] == ~data_o[7:4]};
      if (tx_valid_o && (trailer_q[0] || !more_i)) trailer_q <= {trailer_q[0], 1'b1};
      if (!has_data_q || trailer_q[1]) tx_valid_o <= 1'b0;
    end
    if (loads) data_o <= data_i;

    if (ended_q) begin
      case (pid_o[1:0])
        TOKEN: good_o <= pid_good_q && !rx_error_i && bytes_q[3:2] == 2'b01 && crc5_good_q;
        DATA: good_o <= pid_good_q && !rx_error_i && bytes_q[2] && crc16_good_q;
        HANDSHAKE: good_o <= pid_good_q && !rx_error_i && bytes_q[1:0] == 2'b01;
        default: good_o <= 1'b0;
      endcase
    end

    if (send_i) {tx_valid_o, has_data_q, data_o} <= {1'b1, pid_i[1:0] == DATA, ~pid_i, pid_i};
    if (send_i || rx_start_i) {bits_q, bytes_q, trailer_q} <= 0;
    if (rst_i) {tx_valid_o, whole_q, ended_q, done_o, byte_o, next_o} <= 0;
  end
endmodule

// Counts the beats of each packet, and zeroes the padding of its last one. Beats of zeros then fill
// its word, so a packet that s_axis_tlast ends early does not displace the next.
module @name@_framer (
  input wire clk,
  input wire rst,
  input wire advance,
  input wire [@beat_top@:0] s_axis_tdata,
  input wire s_axis_tvalid,
  output wire s_axis_tready,
  input wire s_axis_tlast,
  output wire valid,  // the beat is taken if `advance` is high too
  output wire [@beat_top@:0] beat,
  output reg is_first,
  output reg ends_packet,  // it is the last beat of a packet of the right length
  output reg is_last,  // it is the last beat of the word
  output reg is_filler
);
  localparam M = @m@;
  localparam SYMBOLS = @symbols@;
  localparam PACKET_BEATS = @packet_beats@;
  localparam LAST_SYMBOLS = @packet_last_symbols@;  // in a packet's last beat
  localparam WORD_BEATS = @word_beats@;

  assign s_axis_tready = !rst && advance && !is_filler;
  assign valid = s_axis_tvalid || is_filler;

  genvar i;
  generate
    for (i = 0; i < SYMBOLS; i = i + 1) begin : lanes
      wire is_padding = is_filler || ends_packet && i >= LAST_SYMBOLS;
      assign beat[i*M +: M] = is_padding ? {M{1'b0}} : s_axis_tdata[i*M +: M];
    end
  endgenerate

  reg [$clog2(WORD_BEATS+1)-1:0] number;  // from 1
  always @(posedge clk)
    if (rst || advance && valid && is_last) begin
      number <= 1;
      is_first <= 1;
      ends_packet <= PACKET_BEATS == 1;
      is_last <= WORD_BEATS == 1;
      is_filler <= 0;
    end else if (advance && valid) begin
      number <= number + 1;
      is_first <= 0;
      ends_packet <= number == PACKET_BEATS - 1;
      is_last <= number == WORD_BEATS - 1;
      is_filler <= is_filler || ends_packet || s_axis_tlast;
    end
endmodule

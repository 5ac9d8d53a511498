// The delay line. Two clocks after `start`, the oldest word begins to come out, with no gaps. A word
// is started a fixed time after it is written, so the line cannot overflow.
module @name@_delay (
  input wire clk,
  input wire rst,
  input wire advance,
  input wire write,
  input wire [@beat_top@:0] written,
  input wire start,
  output reg is_reading,  // `valid`, a clock earlier
  output reg valid,
  output reg [@beat_top@:0] beat,
  output reg is_last
);
  localparam WORD_BEATS = @word_beats@;
  localparam DEPTH = @delay_depth@;

  // No beat is read on the clock that writes it, which yosys and Quartus need telling.
  (* no_rw_check, ramstyle = "no_rw_check" *) reg [@beat_top@:0] beats [0:DEPTH-1];
  reg [$clog2(DEPTH)-1:0] write_address, read_address;
  always @(posedge clk) begin
    if (advance && write) beats[write_address] <= written;
    if (advance && is_reading) beat <= beats[read_address];
  end

  reg [$clog2(WORD_BEATS+1)-1:0] number;  // of the beat being read, from 1
  always @(posedge clk) begin
    if (advance) begin
      if (write) write_address <= write_address == @delay_last@ ? 0 : write_address + 1;
      if (is_reading) read_address <= read_address == @delay_last@ ? 0 : read_address + 1;
      if (start) number <= 1;
      else if (is_reading) number <= number + 1;
      is_reading <= start || is_reading && number != WORD_BEATS;
      valid <= is_reading;
      is_last <= is_reading && number == WORD_BEATS;
    end
    if (rst) begin
      write_address <= 0;
      read_address <= 0;
      is_reading <= 0;
      valid <= 0;
    end
  end
endmodule

// A shift register divides the message by the generator, a beat at a time, and its remainder is the
// parity. With no feedback, the same register then shifts the parity out.
//
// A message must end where a step of the division does, so zeros are put in front of it. Each step
// thus takes the last CARRIED symbols of one beat, and the first LAST_SYMBOLS of the next.
module @name@ (
  input wire clk,
  input wire rst,  // synchronous, active high
  input wire [@beat_top@:0] s_axis_tdata,
  input wire s_axis_tvalid,
  output wire s_axis_tready,
  input wire s_axis_tlast,
  output wire [@beat_top@:0] m_axis_tdata,
  output reg m_axis_tvalid,
  input wire m_axis_tready,
  output reg m_axis_tlast
);
  localparam M = @m@;  // bits in a symbol
  localparam SYMBOLS = @symbols@;  // in a beat
  localparam PARITY = @parity@;
  localparam LAST_SYMBOLS = @packet_last_symbols@;  // in a message's last beat
  localparam CARRIED = SYMBOLS - LAST_SYMBOLS;

  wire advance = !m_axis_tvalid || m_axis_tready;

  wire [SYMBOLS*M-1:0] beat;
  wire valid, is_first, ends_packet, is_last, unused_is_filler;
  @name@_framer framer (
    .clk(clk), .rst(rst), .advance(advance),
    .s_axis_tdata(s_axis_tdata), .s_axis_tvalid(s_axis_tvalid),
    .s_axis_tready(s_axis_tready), .s_axis_tlast(s_axis_tlast),
    .valid(valid), .beat(beat), .is_first(is_first), .ends_packet(ends_packet), .is_last(is_last),
    .is_filler(unused_is_filler)
  );

  reg [PARITY*M-1:0] remainder;  // the highest coefficient is in the low bits, as it is sent first
  wire [SYMBOLS*M-1:0] head;  // the symbols that the next step shifts out
  wire [PARITY*M-1:0] tail;  // and the rest, shifted
  assign {tail, head} = {{SYMBOLS*M{1'b0}}, remainder};

  reg [SYMBOLS*M-1:0] held;  // the beat on its way out, but for parity in its last CARRIED symbols
  wire [SYMBOLS*M-1:0] next_held;
  reg is_past_message;  // the next step only shifts
  reg has_parity;  // the beat on its way out is past the message, or ends it

  wire [SYMBOLS*M-1:0] feedback;
  genvar i;
  generate
    for (i = 0; i < SYMBOLS; i = i + 1) begin : lanes
      // This lane of the register meets the lane of a beat that begins at bit AT.
      localparam AT = (i + LAST_SYMBOLS) % SYMBOLS * M;
      localparam IS_CARRIED = i < CARRIED;
      wire [M-1:0] symbol = IS_CARRIED ? held[AT +: M] : beat[AT +: M];

      // At a message's first step, the carried lanes still hold the end of the word before it.
      wire is_muted = is_past_message || IS_CARRIED && is_first;
      assign feedback[i*M +: M] = is_muted ? {M{1'b0}} : head[i*M +: M] ^ symbol;

      // Parity in a carried lane ends the beat on its way out, and in any other begins the next.
      assign m_axis_tdata[AT +: M] = IS_CARRIED && has_parity ? head[i*M +: M] : held[AT +: M];
      assign next_held[AT +: M] = !IS_CARRIED && is_past_message ? head[i*M +: M] : beat[AT +: M];
    end
  endgenerate

  wire [PARITY*M-1:0] reduced;
  @name@_reduction reduction (.x(feedback), .y(reduced));

  always @(posedge clk) begin
    if (advance) m_axis_tvalid <= valid;
    if (advance && valid) begin
      remainder <= tail ^ reduced;
      held <= next_held;
      has_parity <= is_past_message || ends_packet;
      is_past_message <= (is_past_message || ends_packet) && !is_last;
      m_axis_tlast <= is_last;
    end
    if (rst) begin
      m_axis_tvalid <= 0;
      remainder <= 0;
      is_past_message <= 0;
    end
  end
endmodule

// Syndromes, the key equation, and then the root search with Forney's formula, while the word waits in a
// delay line. Each takes a fixed number of clocks and is free in time for the next word. So they need
// no handshakes: all move together on `advance`, which is low only while the output is held up.
module @name@ (
  input wire clk,
  input wire rst,  // synchronous, active high
  input wire [@beat_top@:0] s_axis_tdata,
  input wire s_axis_tvalid,
  output wire s_axis_tready,
  input wire s_axis_tlast,
  output wire [@beat_top@:0] m_axis_tdata,
  output wire m_axis_tvalid,
  input wire m_axis_tready,
  output wire m_axis_tlast,
  output wire failed,  // with m_axis_tlast: no codeword is within reach
  output wire [@corrected_top@:0] corrected  // with m_axis_tlast: the symbols changed, or 0 if it failed
);
  localparam M = @m@;  // bits in a symbol
  localparam SYMBOLS = @symbols@;  // in a beat
  localparam PARITY = @parity@;
  localparam DEGREE = @degree@;  // of the locator: PARITY / 2, but at least 1
  localparam LENGTH_BITS = @length_bits@;
  localparam CELLS = @cells@;  // in a solver
  localparam SOLVERS = @solvers@;

  wire advance;

  wire [SYMBOLS*M-1:0] beat;
  wire valid, is_first, is_last, is_filler, unused_ends_packet;
  @name@_framer framer (
    .clk(clk), .rst(rst), .advance(advance),
    .s_axis_tdata(s_axis_tdata), .s_axis_tvalid(s_axis_tvalid),
    .s_axis_tready(s_axis_tready), .s_axis_tlast(s_axis_tlast),
    .valid(valid), .beat(beat), .is_first(is_first), .ends_packet(unused_ends_packet),
    .is_last(is_last), .is_filler(is_filler)
  );

  reg [SYMBOLS*M-1:0] received;
  reg received_valid, received_is_first, received_is_last, received_is_filler;
  always @(posedge clk) begin
    if (advance) begin
      received <= beat;
      received_valid <= valid;
      received_is_first <= is_first;
      received_is_last <= is_last;
      received_is_filler <= is_filler;
    end
    if (rst) received_valid <= 0;
  end

  // The syndromes, by Horner's rule on whole beats.
  reg [PARITY*M-1:0] syndromes;
  reg syndromes_valid, was_short;
  wire [PARITY*M-1:0] of_beat, of_earlier_beats;
  @name@_beat_syndromes beat_syndromes (.x(received), .y(of_beat));
  @name@_syndrome_step syndrome_step (.x(syndromes), .y(of_earlier_beats));
  always @(posedge clk) begin
    if (advance) begin
      if (received_valid) syndromes <= of_beat ^ (received_is_first ? 0 : of_earlier_beats);
      syndromes_valid <= received_valid && received_is_last;
      was_short <= received_is_filler;
    end
    if (rst) syndromes_valid <= 0;
  end

  // The key equation takes PARITY steps, which a chain of solvers shares. Entry i of each of these is
  // the input of solver i.
  wire handed [0:SOLVERS];
  wire [CELLS*M-1:0] deltas [0:SOLVERS];
  wire [CELLS*M-1:0] thetas [0:SOLVERS];
  wire [M-1:0] gammas [0:SOLVERS];
  wire [LENGTH_BITS-1:0] lengths [0:SOLVERS];

  // Both arrays begin as S(z) + z^(PARITY + DEGREE). Delta is always that times the locator, less a cell
  // for each step. So it ends with the evaluator in its low DEGREE cells, and the locator above them.
  localparam [(CELLS-PARITY)*M-1:0] ONE = 1;
  assign handed[0] = syndromes_valid;
  assign deltas[0] = {ONE << (DEGREE * M), syndromes};
  assign thetas[0] = {ONE << (DEGREE * M), syndromes};
  assign gammas[0] = 1;
  // A length never falls, so this makes a short packet fail.
  assign lengths[0] = was_short ? PARITY : 0;

  genvar i;
  generate
    for (i = 0; i < SOLVERS; i = i + 1) begin : chain
      @name@_solver #(.FIRST_STEP(PARITY * i / SOLVERS), .END_STEP(PARITY * (i + 1) / SOLVERS)) solver (
        .clk(clk), .rst(rst), .advance(advance),
        .in_valid(handed[i]), .in_delta(deltas[i]), .in_theta(thetas[i]),
        .in_gamma(gammas[i]), .in_length(lengths[i]),
        .out_valid(handed[i+1]), .out_delta(deltas[i+1]), .out_theta(thetas[i+1]),
        .out_gamma(gammas[i+1]), .out_length(lengths[i+1])
      );
    end
  endgenerate

  wire [SYMBOLS*M-1:0] mended;
  wire [@corrected_top@:0] mended_count;
  wire mended_valid, mended_is_last, is_failure;
  @name@_corrector corrector (
    .clk(clk), .rst(rst), .advance(advance),
    .received_valid(received_valid), .received(received),
    .is_solved(handed[SOLVERS]), .solved_length(lengths[SOLVERS]),
    .solved_evaluator(deltas[SOLVERS][0 +: DEGREE*M]),
    .solved_locator(deltas[SOLVERS][DEGREE*M +: (DEGREE+1)*M]),
    .valid(mended_valid), .beat(mended), .is_last(mended_is_last),
    .failed(is_failure), .corrected(mended_count)
  );

  @name@_skid skid (
    .clk(clk), .rst(rst),
    .in_valid(mended_valid), .in_ready(advance),
    .in_data({mended_count, is_failure, mended_is_last, mended}),
    .out_valid(m_axis_tvalid), .out_ready(m_axis_tready),
    .out_data({corrected, failed, m_axis_tlast, m_axis_tdata})
  );
endmodule

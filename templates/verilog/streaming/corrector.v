// Chien's search and Forney's formula, on a beat of positions each clock. A position is wrong if the
// locator's even and odd terms cancel there, and its error is then the evaluator over the odd terms.
// A word is within reach just if the locator is short enough, and has as many roots in it as its length.
module @name@_corrector (
  input wire clk,
  input wire rst,
  input wire advance,
  input wire received_valid,
  input wire [@beat_top@:0] received,
  input wire is_solved,
  input wire [@length_top@:0] solved_length,
  input wire [@evaluator_top@:0] solved_evaluator,
  input wire [@locator_top@:0] solved_locator,
  output reg valid,
  output reg [@beat_top@:0] beat,
  output reg is_last,
  output wire failed,
  output wire [@corrected_top@:0] corrected
);
  localparam M = @m@;
  localparam SYMBOLS = @symbols@;
  localparam LAST_SYMBOLS = @packet_last_symbols@;  // in a word's last beat
  localparam DEGREE = @degree@;  // RADIUS, but at least 1, so that no vector is empty
  localparam RADIUS = @radius@;  // the most errors that can be corrected
  localparam LENGTH_BITS = @length_bits@;

  // The word comes out of the delay line beside stage 3.
  wire [SYMBOLS*M-1:0] delayed;
  wire is_reading, delayed_valid, delayed_is_last;
  reg is_starting;
  @name@_delay delay (
    .clk(clk), .rst(rst), .advance(advance),
    .write(received_valid), .written(received), .start(is_starting), .is_reading(is_reading),
    .valid(delayed_valid), .beat(delayed), .is_last(delayed_is_last)
  );

  // Stage 1: each polynomial's terms, at the first position of a beat.
  reg [(DEGREE+1)*M-1:0] locator;
  reg [DEGREE*M-1:0] evaluator;
  wire [(DEGREE+1)*M-1:0] next_locator;
  wire [DEGREE*M-1:0] next_evaluator;
  @name@_term_step term_step (.x({evaluator, locator}), .y({next_evaluator, next_locator}));
  always @(posedge clk) begin
    if (advance) begin
      is_starting <= is_solved;
      if (is_solved) {evaluator, locator} <= {solved_evaluator, solved_locator};
      else if (is_starting || is_reading) {evaluator, locator} <= {next_evaluator, next_locator};
    end
    if (rst) is_starting <= 0;
  end

  // Stage 2: their sums, at each of its positions.
  wire [3*SYMBOLS*M-1:0] sums;
  reg [SYMBOLS*M-1:0] evens, odds, values;
  @name@_evaluation evaluation (.x({evaluator, locator}), .y(sums));
  always @(posedge clk) if (advance) {values, odds, evens} <= sums;

  // Stage 3: the roots, and the quotient at each.
  wire [SYMBOLS-1:0] roots;
  wire [SYMBOLS*M-1:0] errors;
  genvar i;
  generate
    for (i = 0; i < SYMBOLS; i = i + 1) begin : lanes
      wire vanishes = evens[i*M +: M] == odds[i*M +: M];
      reg is_root;
      reg [M-1:0] numerator;
      always @(posedge clk) begin
        if (advance) is_root <= vanishes;
        if (advance && vanishes) numerator <= values[i*M +: M];
      end

      wire [M-1:0] reciprocal, quotient;
      wire [M*M-1:0] times_numerator;
      @name@_inverse inverse (.clk(clk), .enable(advance && vanishes), .x(odds[i*M +: M]), .y(reciprocal));
      @name@_error_factor error_factor (.x(numerator), .y(times_numerator));
      @name@_product forney (.matrix(times_numerator), .x(reciprocal), .y(quotient));

      assign roots[i] = is_root && (i < LAST_SYMBOLS || !delayed_is_last);
      assign errors[i*M +: M] = roots[i] ? quotient : {M{1'b0}};
    end
  endgenerate

  // Stage 4: the corrected beat, and the count of roots up to its end.
  reg [LENGTH_BITS-1:0] found, next_found;
  integer lane;
  always @* begin
    next_found = valid && !is_last ? found : 0;
    for (lane = 0; lane < SYMBOLS; lane = lane + 1)
      next_found = next_found + {{LENGTH_BITS-1{1'b0}}, roots[lane]};
  end

  // The locator's length goes through the stages beside its word, as the next word is close behind.
  reg [LENGTH_BITS-1:0] length_1, length_2, length_3, length;
  always @(posedge clk) begin
    if (advance) begin
      if (is_solved) length_1 <= solved_length;
      {length, length_3, length_2} <= {length_3, length_2, length_1};
      valid <= delayed_valid;
      is_last <= delayed_is_last;
      if (delayed_valid) begin
        beat <= delayed ^ errors;
        found <= next_found;
      end
    end
    if (rst) valid <= 0;
  end

  wire is_within_reach = length <= RADIUS && found == length;
  assign failed = is_last && !is_within_reach;
  assign corrected = is_last && is_within_reach ? length[@corrected_top@:0] : 0;
endmodule

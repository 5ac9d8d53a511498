// Linear maps of symbols, as the image of each value of each nibble.
static const @symbol@ @name@_maps[][@nibbles@][16] = {
@tables@
};

static inline @symbol@ @name@_map(int map, @symbol@ symbol) {
    const @symbol@ (*table)[16] = @name@_maps[map];
    return (@symbol@)(@lookups@);
}


CYCLOTOME_CHUNK void @name@_chunk_@index@(const @symbol@ *x, @symbol@ *s, @symbol@ *y) {
    (void)x, (void)s, (void)y;
@body@
}


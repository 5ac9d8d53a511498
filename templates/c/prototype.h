// `in` and `out` may be the same array.
void @name@(const @symbol@ in[@inputs@], @symbol@ out[@outputs@]);

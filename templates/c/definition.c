@maps@
@chunks@
@linkage@void @name@(const @symbol@ in[@inputs@], @symbol@ out[@outputs@]) {
    @symbol@ x[@inputs@], s[@slots@];
    for (int i = 0; i < @inputs@; i++) {
        x[i] = @load@;
    }
@calls@
}

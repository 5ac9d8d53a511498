void @name@(@symbol@ word[@n@]) {
    @name@_divide(&word[@highest@], &word[@highest_parity@]);
}

// Corrects a word in place, if twice its errors and its erasures are at most @parity@ together.
// `erasures` lists `count` positions, from 0, and may be null if there are none.
// Returns the number of symbols that changed. Otherwise returns -1, and the word is as it was.
int @name@(@symbol@ word[@n@], const int *erasures, int count);

// The symbols in a word, and in its message.
#define @upper_name@_N @n@
#define @upper_name@_K @k@


@header@

#include <stdint.h>

@declaration@

@parts@

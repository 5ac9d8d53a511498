@header@

#include <stdint.h>

@chunk_linkage@

@declaration@

@definition@

@header@

#ifndef CYCLOTOME_@name@_H
#define CYCLOTOME_@name@_H

#include <stdint.h>

@constants@
@declaration@

#endif

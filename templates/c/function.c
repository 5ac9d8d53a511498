@header@

#include <stdint.h>

// The chunks stay apart, as a compiler's time grows faster than a function's length.
#ifndef CYCLOTOME_CHUNK
#ifdef __GNUC__
#define CYCLOTOME_CHUNK static __attribute__((noinline))
#else
#define CYCLOTOME_CHUNK static
#endif
#endif

#ifdef __cplusplus
extern "C" {
#endif

// `in` and `out` may be the same array.
void @name@(const @symbol@ in[@inputs@], @symbol@ out[@outputs@]);

#ifdef __cplusplus
}
#endif

@maps@
@chunks@
void @name@(const @symbol@ in[@inputs@], @symbol@ out[@outputs@]) {
    @symbol@ x[@inputs@], s[@slots@];
    for (int i = 0; i < @inputs@; i++) {
        x[i] = @load@;
    }
@calls@
}

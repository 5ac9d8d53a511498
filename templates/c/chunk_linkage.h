// The chunks stay apart, as a compiler's time grows faster than a function's length.
#ifndef CYCLOTOME_CHUNK
#ifdef __GNUC__
#define CYCLOTOME_CHUNK static __attribute__((noinline))
#else
#define CYCLOTOME_CHUNK static
#endif
#endif

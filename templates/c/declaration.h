#ifdef __cplusplus
extern "C" {
#endif

@prototype@

#ifdef __cplusplus
}
#endif

@header@

#include <stdint.h>
#include <stdio.h>

#ifdef __cplusplus
extern "C"
#endif
void @name@(const @symbol@ in[@inputs@], @symbol@ out[@outputs@]);

static const @symbol@ @name@_given[@cases@][@inputs@] = {
@given@
};

// These come from the definition, not from the circuit.
static const @symbol@ @name@_expected[@cases@][@outputs@] = {
@expected@
};

int main(void) {
    for (int @name@_case = 0; @name@_case < @cases@; @name@_case++) {
        @symbol@ @name@_found[@outputs@];
        @name@(@name@_given[@name@_case], @name@_found);
        for (int i = 0; i < @outputs@; i++) {
            if (@name@_found[i] != @name@_expected[@name@_case][i]) {
                printf("FAIL: case %d, output %d\n", @name@_case, i);
                return 1;
            }
        }
    }
    puts("PASS");
    return 0;
}

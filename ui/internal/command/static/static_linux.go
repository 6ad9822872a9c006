//go:build !race && !msan && !asan

package static

/*
#cgo LDFLAGS: -static

#include <errno.h>
#include <grp.h>
#include <netdb.h>
#include <pwd.h>

// The C library's own look-ups load shared libraries as they run, even in a static binary,
// and the linker warns of each. Loadline looks up no host or user, so these only refuse.
int getaddrinfo(const char *host, const char *service, const struct addrinfo *hints, struct addrinfo **found) { return EAI_FAIL; }
void freeaddrinfo(struct addrinfo *found) {}
int getpwnam_r(const char *name, struct passwd *user, char *room, size_t size, struct passwd **found) { *found = 0; return ENOSYS; }
int getpwuid_r(uid_t id, struct passwd *user, char *room, size_t size, struct passwd **found) { *found = 0; return ENOSYS; }
int getgrnam_r(const char *name, struct group *group, char *room, size_t size, struct group **found) { *found = 0; return ENOSYS; }
int getgrgid_r(gid_t id, struct group *group, char *room, size_t size, struct group **found) { *found = 0; return ENOSYS; }
int getgrouplist(const char *name, gid_t first, gid_t *groups, int *count) { return *count = 0; }
*/
import "C"

/* The harness must compile, but no case that forks is run on Windows. */
#define fork() (-1)
#define alarm(seconds) ((void)0)
#define waitpid(child, status, options) (*(status) = -1)

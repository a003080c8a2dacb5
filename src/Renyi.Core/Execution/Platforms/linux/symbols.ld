/* The managed export would start the runtime before it could ask whether that is safe. */
renyi_initialize = initialize_with_care;

/* The linker takes a wrap of a name that is gone without a word, and the library would then hang or abort its host.
 * A wrapped name stands for its wrap here too, hence __real_. */
ASSERT(DEFINED(__real__Z23PalStartFinalizerThreadPFjPvES_),
       "This .NET runtime has no PalStartFinalizerThread, which librenyi replaces. Build with .NET SDK 10.0, or install a prebuilt package.");
ASSERT(DEFINED(__real_RhInitialize),
       "This .NET runtime has no RhInitialize, which librenyi calls. Build with .NET SDK 10.0, or install a prebuilt package.");
ASSERT(DEFINED(S_P_CoreLib_System_Runtime___Finalizer__DrainQueue),
       "This .NET runtime has no __Finalizer.DrainQueue, which librenyi calls. Build with .NET SDK 10.0, or install a prebuilt package.");

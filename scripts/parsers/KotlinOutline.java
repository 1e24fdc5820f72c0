import com.intellij.openapi.util.Disposer;
import com.intellij.psi.*;
import com.intellij.psi.util.PsiTreeUtil;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jetbrains.kotlin.cli.CompilerConfigurationCreationKt;
import org.jetbrains.kotlin.cli.jvm.compiler.EnvironmentConfigFiles;
import org.jetbrains.kotlin.cli.jvm.compiler.KotlinCoreEnvironment;
import org.jetbrains.kotlin.config.CompilerConfiguration;
import org.jetbrains.kotlin.lexer.KtTokens;
import org.jetbrains.kotlin.psi.*;

/** Outlines Kotlin files with the compiler's parser. */
public final class KotlinOutline {
  private final Outline outline;
  /** The parser takes only LF line ends: for each of its offsets, the one in the file. */
  private final int[] offsets;
  /** The parent of each declaration, by index. */
  private final Map<Integer, Integer> parents = new HashMap<>();

  private KotlinOutline(String text, Outline outline) {
    this.outline = outline;
    offsets = new int[text.length() + 1];
    for (int at = 0, parsed = 0; at <= text.length(); at += text.startsWith("\r\n", at) ? 2 : 1) {
      offsets[parsed++] = at;
    }
  }

  public static void main(String[] args) throws IOException {
    CompilerConfiguration configuration = CompilerConfigurationCreationKt.create(CompilerConfiguration.Companion);
    KotlinCoreEnvironment environment =
        KotlinCoreEnvironment.createForProduction(
            Disposer.newDisposable(), configuration, EnvironmentConfigFiles.JVM_CONFIG_FILES);
    KtPsiFactory factory = new KtPsiFactory(environment.getProject(), false);
    Outline.printAll(
        args[0],
        (path, text, outline) -> {
          KtFile file = factory.createFile("Source.kt", text.replaceAll("\r\n?", "\n"));
          new KotlinOutline(text, outline).read(file);
        });
    System.exit(0);
  }

  private void read(KtFile file) {
    PsiErrorElement error = PsiTreeUtil.findChildOfType(file, PsiErrorElement.class);
    if (error != null) {
      outline.reject(error.getErrorDescription(), offsets[error.getTextOffset()]);
      return;
    }
    declareHeader(file);
    visit(file, -1);
  }

  /** The file's annotations and its package directive count as one declaration. */
  private void declareHeader(KtFile file) {
    KtPackageDirective directive = file.getPackageDirective();
    PsiElement annotations = file.getAnnotationEntries().isEmpty() ? null : file.getFileAnnotationList();
    PsiElement last = directive.getPackageKeyword() == null ? annotations : directive;
    if (last == null) return;
    int start = start(annotations == null ? directive : annotations);
    outline.declare("package", file.getPackageFqName().asString(), start, end(last), -1, annotatedAt(file));
  }

  private void visit(PsiElement element, int parent) {
    if (element instanceof KtAnnotationEntry annotation) {
      annotate(annotation);
      return;
    }
    String code = codeKindOf(element);
    if (code != null) outline.code(code, codeStart(element), end(element));
    String kind = kindOf(element);
    int index = kind == null ? parent : declare(kind, (KtDeclaration) element, parent);
    if (element instanceof KtParameter parameter && kind != null && parameter.hasValOrVar()) {
      declare("property", parameter, parents.get(parent));
    }
    for (PsiElement child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
      boolean isEntryBody = element instanceof KtEnumEntry && child instanceof KtClassBody;
      visit(child, isEntryBody ? outline.declare("class", "", start(child), end(child), index, List.of()) : index);
    }
  }

  /** Our name for a statement or an expression, or null for one that is not compared. */
  private static String codeKindOf(PsiElement element) {
    if (element instanceof KtCallExpression call) {
      boolean isCall = call.getValueArgumentList() != null || !call.getLambdaArguments().isEmpty();
      return isCall ? "MethodInvocation" : null;
    }
    if (element instanceof KtBinaryExpression binary) {
      var operator = binary.getOperationToken();
      if (operator == KtTokens.EQ) return "Assignment";
      return KtTokens.AUGMENTED_ASSIGNMENTS.contains(operator) ? "CompoundAssignment" : "Binary";
    }
    if (element instanceof KtProperty property) return property.isLocal() ? "Variable" : null;
    if (element instanceof KtDestructuringDeclaration) return "Destructuring";
    if (element instanceof KtBinaryExpressionWithTypeRHS) return "TypeCast";
    if (element instanceof KtIsExpression || element instanceof KtWhenConditionIsPattern) return "InstanceOf";
    if (element instanceof KtLambdaExpression) return "LambdaExpression";
    if (element instanceof KtArrayAccessExpression) return "ArrayAccess";
    if (element instanceof KtDoubleColonExpression) return "MemberReference";
    if (element instanceof KtIfExpression) return "If";
    if (element instanceof KtWhenExpression) return "SwitchExpression";
    if (element instanceof KtWhenEntry) return "Case";
    if (element instanceof KtTryExpression) return "Try";
    if (element instanceof KtCatchClause) return "Catch";
    if (element instanceof KtForExpression) return "EnhancedForLoop";
    if (element instanceof KtWhileExpression) return "WhileLoop";
    if (element instanceof KtDoWhileExpression) return "DoWhileLoop";
    if (element instanceof KtReturnExpression) return "Return";
    if (element instanceof KtThrowExpression) return "Throw";
    if (element instanceof KtBreakExpression) return "Break";
    return element instanceof KtContinueExpression ? "Continue" : null;
  }

  /** We count a call's receiver as part of the call, and an annotation or a label as no part of an operand. */
  private int codeStart(PsiElement element) {
    if (element instanceof KtCallExpression
        && element.getParent() instanceof KtQualifiedExpression qualified
        && qualified.getSelectorExpression() == element) {
      return start(qualified);
    }
    PsiElement first = element.getFirstChild();
    if (first instanceof KtAnnotatedExpression annotated) return codeStart(annotated.getBaseExpression());
    if (first instanceof KtLabeledExpression labeled) return codeStart(labeled.getBaseExpression());
    return first instanceof KtBinaryExpression ? codeStart(first) : start(element);
  }

  /** Null for anything else, such as a local variable or the parameter of a lambda. */
  private static String kindOf(PsiElement element) {
    if (element instanceof KtEnumEntry) return "property";
    if (element instanceof KtClassOrObject) return "class";
    if (element instanceof KtConstructor) return "constructor";
    if (element instanceof KtNamedFunction || element instanceof KtPropertyAccessor) return "method";
    if (element instanceof KtProperty property) return property.isLocal() ? null : "property";
    if (element instanceof KtTypeAlias) return "typeAlias";
    if (element instanceof KtClassInitializer) return "initializer";
    if (!(element instanceof KtParameter || element instanceof KtTypeParameter)) return null;
    PsiElement list = element.getParent();
    if (list instanceof KtTypeParameterList) return "typeParameter";
    return list instanceof KtParameterList && kindOf(list.getParent()) != null ? "parameter" : null;
  }

  private int declare(String kind, KtDeclaration declaration, int parent) {
    List<Integer> annotatedAt = annotatedAt(declaration);
    int index = outline.declare(kind, nameOf(declaration), start(declaration), end(declaration), parent, annotatedAt);
    parents.put(index, parent);
    if (declaration instanceof KtEnumEntry) outline.flag(index, "isEnumConstant", true);
    else if (kind.equals("property")) outline.flag(index, "hasField", hasField(declaration));
    return index;
  }

  /** The language's rule, as far as the parse can tell: any name `field` in an accessor counts. */
  private static boolean hasField(KtDeclaration declaration) {
    for (PsiElement at = declaration; at != null; at = at.getParent()) {
      if (at instanceof KtDeclaration outer && outer.hasModifier(KtTokens.EXPECT_KEYWORD)) return false;
    }
    KtClass owner = PsiTreeUtil.getParentOfType(declaration, KtClassOrObject.class) instanceof KtClass it ? it : null;
    if (owner != null && (owner.isInterface() || owner.isAnnotation())) return false;
    if (!(declaration instanceof KtProperty property)) return true;
    if (property.hasDelegate() || property.getReceiverTypeReference() != null) return false;
    if (property.hasModifier(KtTokens.ABSTRACT_KEYWORD) || property.hasModifier(KtTokens.EXTERNAL_KEYWORD)) return false;
    List<KtPropertyAccessor> written = property.getAccessors().stream().filter(KtPropertyAccessor::hasBody).toList();
    if (property.hasInitializer() || written.size() < (property.isVar() ? 2 : 1)) return true;
    return written.stream()
        .flatMap(accessor -> PsiTreeUtil.findChildrenOfType(accessor, KtNameReferenceExpression.class).stream())
        .anyMatch(name -> name.getReferencedName().equals("field"));
  }

  private List<Integer> annotatedAt(KtAnnotated annotated) {
    return annotated.getAnnotationEntries().stream().map(this::start).toList();
  }

  private static String nameOf(KtDeclaration declaration) {
    if (declaration instanceof KtPropertyAccessor accessor) return accessor.isGetter() ? "get" : "set";
    return declaration.getName() == null ? "" : declaration.getName();
  }

  private void annotate(KtAnnotationEntry annotation) {
    List<String> names = new ArrayList<>();
    KtUserType type = (KtUserType) annotation.getTypeReference().getTypeElement();
    for (; type != null; type = type.getQualifier()) names.add(0, type.getReferencedName());
    KtAnnotationUseSiteTarget target = annotation.getUseSiteTarget();
    String useSite = target == null ? null : target.getText();
    outline.annotate(String.join(".", names), useSite, start(annotation), end(annotation));
  }

  private int start(PsiElement element) {
    PsiElement leaf = PsiTreeUtil.getDeepestFirst(element);
    while (isTrivia(leaf)) leaf = PsiTreeUtil.nextLeaf(leaf);
    return offsets[leaf.getTextRange().getStartOffset()];
  }

  /** The compiler counts a separator after a property or an enum entry as part of it; we do not. */
  private int end(PsiElement element) {
    PsiElement leaf = PsiTreeUtil.getDeepestLast(element);
    while (isTrivia(leaf) || leaf.textMatches(";") || leaf.textMatches(",")) leaf = PsiTreeUtil.prevLeaf(leaf);
    return offsets[leaf.getTextRange().getEndOffset()];
  }

  private static boolean isTrivia(PsiElement leaf) {
    return leaf instanceof PsiWhiteSpace
        || leaf.getTextLength() == 0
        || PsiTreeUtil.getParentOfType(leaf, PsiComment.class, false) != null;
  }
}
